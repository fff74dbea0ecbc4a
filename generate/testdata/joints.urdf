<?xml version="1.0"?>
<!-- Every type of joint, three kinds of mimic, and names that no language likes. -->
<robot name="2 joints &amp; names" version="1.1">
  <link name="world"/>
  <link name="end">
    <inertial>
      <origin xyz="0.1 0.02 0" rpy="0.3 0.2 0.1"/><mass value="2"/>
      <inertia ixx="0.02" ixy="0.002" ixz="0.001" iyy="0.03" iyz="-0.001" izz="0.04"/>
    </inertial>
    <visual><geometry><box size="0.3 0.05 0.05"/></geometry><material name="red"><color rgba="1 0 0 1"/></material></visual>
    <visual><geometry><capsule radius="0.04" length="0.1"/></geometry></visual>
    <collision><geometry><cylinder radius="0.03" length="0.2"/></geometry></collision>
  </link>
  <link name="a">
    <inertial><origin xyz="0 0 0.05"/><mass value="1"/><inertia ixx="0.01" ixy="0" ixz="0" iyy="0.01" iyz="0" izz="0.01"/></inertial>
    <visual><geometry><mesh filename="wedge.stl" scale="0.1 0.1 0.2"/></geometry></visual>
  </link>
  <link name="aParams">
    <inertial><origin xyz="0.05 0 0"/><mass value="0.5"/><inertia ixx="0.004" ixy="0" ixz="0" iyy="0.005" iyz="0" izz="0.006"/></inertial>
  </link>
  <link name="A">
    <inertial><origin xyz="0 0.05 0"/><mass value="0.3"/><inertia ixx="0.001" ixy="0" ixz="0" iyy="0.001" iyz="0" izz="0.001"/></inertial>
  </link>
  <link name="frame_a"/>
  <link name="../&quot;*/ \ end;">
    <inertial><origin xyz="0.02 0.01 -0.1"/><mass value="0.4"/><inertia ixx="0.002" ixy="0" ixz="0" iyy="0.003" iyz="0" izz="0.002"/></inertial>
  </link>
  <link name="車輪">
    <inertial><origin xyz="0.03 0 0"/><mass value="0.2"/><inertia ixx="0.001" ixy="0" ixz="0" iyy="0.001" iyz="0" izz="0.001"/></inertial>
  </link>
  <link name="Package">
    <inertial><origin xyz="0.02 0 0"/><mass value="0.1"/><inertia ixx="0.001" ixy="0" ixz="0" iyy="0.002" iyz="0" izz="0.002"/></inertial>
  </link>

  <joint name="end" type="revolute">
    <parent link="world"/><child link="end"/><origin xyz="0 0 1" rpy="0.1 0 0.2"/><axis xyz="0 1 0"/>
    <limit lower="0.1" upper="0.8" effort="100" velocity="2"/><dynamics damping="0.5" friction="0.2"/>
  </joint>
  <joint name="flow" type="prismatic">
    <parent link="end"/><child link="a"/><origin xyz="0.3 0 0"/><axis xyz="0.6 0 0.8"/>
    <limit lower="-0.5" upper="0.3" effort="200" velocity="1"/><dynamics damping="2" friction="1"/>
  </joint>
  <joint name="1st wheel" type="continuous">
    <parent link="a"/><child link="aParams"/><origin xyz="0 0.1 0"/><axis xyz="1 0 0"/>
    <mimic joint="flow" multiplier="-2" offset="0.3"/><dynamics damping="0.1"/>
  </joint>
  <joint name="left/finger-1" type="prismatic">
    <parent link="aParams"/><child link="A"/><axis xyz="0 1 0"/>
    <limit lower="-1" upper="1" effort="50" velocity="1"/><mimic joint="1st wheel" multiplier="0.1"/>
  </joint>
  <joint name="model" type="fixed">
    <parent link="end"/><child link="frame_a"/><origin xyz="0.2 0.1 0" rpy="0 -0.3 0.4"/>
  </joint>
  <joint name="épaule" type="spherical">
    <parent link="frame_a"/><child link="../&quot;*/ \ end;"/><dynamics damping="0.05"/>
  </joint>
  <joint name="time" type="planar">
    <parent link="frame_a"/><child link="車輪"/><axis xyz="0 0.6 0.8"/><dynamics damping="20"/>
  </joint>
  <joint name="Modelica" type="floating">
    <parent link="end"/><child link="Package"/><origin xyz="0 -0.2 0"/><dynamics damping="10"/>
  </joint>
</robot>
