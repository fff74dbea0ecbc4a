<?xml version="1.0"?>
<!--
  Two arms of 1 kg and 0.5 m that swing without friction in the x-z plane. Each has its
  centre of mass in its middle, and 0.025 kg m^2 about it. At zero both hang down.
-->
<robot name="double_pendulum">
  <material name="aluminium"><color rgba="0.8 0.82 0.85 1"/></material>
  <material name="graphite"><color rgba="0.2 0.22 0.25 1"/></material>
  <material name="steel"><color rgba="0.5 0.53 0.57 1"/></material>
  <material name="blue"><color rgba="0.36 0.62 0.86 1"/></material>
  <material name="orange"><color rgba="0.96 0.5 0.12 1"/></material>

  <link name="world"/>
  <link name="stand">
    <inertial>
      <origin xyz="0 0.1 0.25"/>
      <mass value="12"/>
      <inertia ixx="1.9" iyy="1.9" izz="0.15" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0.1 0.0125"/><geometry><cylinder radius="0.2" length="0.025"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0.13 0.0425"/><geometry><cylinder radius="0.05" length="0.035"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0 0.13 0.63"/><geometry><cylinder radius="0.022" length="1.14"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0.1 1.2" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.042" length="0.14"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0.005 1.2" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.01" length="0.05"/></geometry><material name="steel"/></visual>
  </link>
  <link name="upper">
    <inertial>
      <origin xyz="0 0 -0.25"/>
      <mass value="1"/>
      <inertia ixx="0.025" iyy="0.025" izz="0.0003" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.034" length="0.028"/></geometry><material name="blue"/></visual>
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.014" length="0.036"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 -0.25"/><geometry><box size="0.036 0.018 0.5"/></geometry><material name="blue"/></visual>
    <visual><origin xyz="0 0 -0.5" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.034" length="0.028"/></geometry><material name="blue"/></visual>
    <visual><origin xyz="0 -0.02 -0.5" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.01" length="0.04"/></geometry><material name="steel"/></visual>
    <collision><origin xyz="0 0 -0.25"/><geometry><box size="0.036 0.018 0.5"/></geometry></collision>
  </link>
  <link name="lower">
    <inertial>
      <origin xyz="0 0 -0.25"/>
      <mass value="1"/>
      <inertia ixx="0.025" iyy="0.025" izz="0.0003" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.034" length="0.028"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.014" length="0.036"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 -0.25"/><geometry><box size="0.036 0.018 0.5"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0 -0.5" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.034" length="0.028"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0 -0.5" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.014" length="0.036"/></geometry><material name="graphite"/></visual>
    <collision><origin xyz="0 0 -0.25"/><geometry><box size="0.036 0.018 0.5"/></geometry></collision>
  </link>
  <link name="tip"/>

  <joint name="mount" type="fixed"><parent link="world"/><child link="stand"/><origin xyz="0 0 0"/></joint>
  <joint name="shoulder" type="continuous">
    <parent link="stand"/>
    <child link="upper"/>
    <origin xyz="0 0 1.2"/>
    <axis xyz="0 1 0"/>
    <limit effort="30" velocity="50"/>
  </joint>
  <joint name="elbow" type="continuous">
    <parent link="upper"/>
    <child link="lower"/>
    <origin xyz="0 -0.04 -0.5"/>
    <axis xyz="0 1 0"/>
    <limit effort="15" velocity="50"/>
  </joint>
  <joint name="end" type="fixed"><parent link="lower"/><child link="tip"/><origin xyz="0 0 -0.5"/></joint>
</robot>
