<?xml version="1.0"?>
<!-- A table that stands on one foot of each kind of shape, and swings an arm. -->
<robot name="feet" version="1.1">
  <link name="top">
    <inertial><mass value="5"/><inertia ixx="0.3" ixy="0" ixz="0" iyy="0.3" iyz="0" izz="0.5"/></inertial>
    <collision><origin xyz="0.4 0 -0.15"/><geometry><sphere radius="0.05"/></geometry></collision>
    <collision><origin xyz="0.1 0.4 -0.15" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.05" length="0.1"/></geometry></collision>
    <collision><origin xyz="-0.3 0.25 -0.15" rpy="0 1.5707963267948966 0"/><geometry><capsule radius="0.05" length="0.1"/></geometry></collision>
    <collision><origin xyz="-0.3 -0.25 -0.15" rpy="0 0 0.5"/><geometry><box size="0.08 0.06 0.1"/></geometry></collision>
    <collision><origin xyz="0.1 -0.4 -0.2"/><geometry><mesh filename="wedge.stl" scale="0.1 0.1 0.1"/></geometry></collision>
  </link>
  <link name="arm">
    <inertial><origin xyz="0.2 0 0"/><mass value="2"/><inertia ixx="0.01" ixy="0" ixz="0" iyy="0.03" iyz="0" izz="0.03"/></inertial>
  </link>
  <joint name="swing" type="continuous">
    <parent link="top"/><child link="arm"/><origin xyz="0 0 0.1"/><axis xyz="0 0 1"/>
  </joint>
</robot>
