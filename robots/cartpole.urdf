<?xml version="1.0"?>
<!--
  A cart of 1 kg on a rail along x, carrying a uniform pole of 0.1 kg and 0.6 m. There is no
  friction. At zero the pole stands upright; a positive angle tips it towards +x.
-->
<robot name="cartpole">
  <material name="aluminium"><color rgba="0.8 0.82 0.85 1"/></material>
  <material name="graphite"><color rgba="0.2 0.22 0.25 1"/></material>
  <material name="steel"><color rgba="0.5 0.53 0.57 1"/></material>
  <material name="blue"><color rgba="0.36 0.62 0.86 1"/></material>
  <material name="orange"><color rgba="0.96 0.5 0.12 1"/></material>

  <link name="world"/>
  <link name="rail">
    <inertial>
      <origin xyz="0 0 0.5"/>
      <mass value="10"/>
      <inertia ixx="1.2" iyy="14" izz="13" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0.03 0.8" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.01" length="2.7"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="1.35 0 0.8"/><geometry><box size="0.04 0.11 0.07"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="1.35 0 0.395"/><geometry><cylinder radius="0.02" length="0.75"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="1.35 0 0.01"/><geometry><box size="0.1 0.4 0.02"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 -0.03 0.8" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.01" length="2.7"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="-1.35 0 0.8"/><geometry><box size="0.04 0.11 0.07"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="-1.35 0 0.395"/><geometry><cylinder radius="0.02" length="0.75"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="-1.35 0 0.01"/><geometry><box size="0.1 0.4 0.02"/></geometry><material name="graphite"/></visual>
  </link>
  <link name="cart">
    <inertial>
      <origin xyz="0 0 0"/>
      <mass value="1"/>
      <inertia ixx="0.001542" iyy="0.003867" izz="0.004342" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.2 0.11 0.08"/></geometry><material name="blue"/></visual>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.22 0.1 0.04"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 -0.045 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.012" length="0.09"/></geometry><material name="steel"/></visual>
    <collision><origin xyz="0 0 0"/><geometry><box size="0.2 0.11 0.08"/></geometry></collision>
  </link>
  <link name="pole">
    <inertial>
      <origin xyz="0 0 0.3"/>
      <mass value="0.1"/>
      <inertia ixx="0.003" iyy="0.003" izz="5e-06" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.026" length="0.024"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0 0.3"/><geometry><cylinder radius="0.01" length="0.6"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0 0.6"/><geometry><sphere radius="0.01"/></geometry><material name="orange"/></visual>
    <collision><origin xyz="0 0 0.3"/><geometry><cylinder radius="0.01" length="0.6"/></geometry></collision>
  </link>
  <link name="tip"/>

  <joint name="mount" type="fixed"><parent link="world"/><child link="rail"/><origin xyz="0 0 0"/></joint>
  <joint name="slider" type="prismatic">
    <parent link="rail"/>
    <child link="cart"/>
    <origin xyz="0 0 0.8"/>
    <axis xyz="1 0 0"/>
    <limit lower="-1.2" upper="1.2" effort="50" velocity="5"/>
  </joint>
  <joint name="hinge" type="continuous">
    <parent link="cart"/>
    <child link="pole"/>
    <origin xyz="0 -0.08 0"/>
    <axis xyz="0 1 0"/>
    <limit effort="2" velocity="50"/>
  </joint>
  <joint name="end" type="fixed"><parent link="pole"/><child link="tip"/><origin xyz="0 0 0.6"/></joint>
</robot>
