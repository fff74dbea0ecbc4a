<?xml version="1.0"?>
<!--
  A quadruped of 13.4 kg with three joints a leg. x is forward.

  With all joints at zero it stands with bent knees, each foot under its hip and the trunk
  0.35 m above the ground. Positive roll spreads a leg; positive pitch and knee angles fold
  it, so at their upper limits the robot crouches. The foot frames are on the soles.
-->
<robot name="quadruped">
  <material name="aluminium"><color rgba="0.8 0.82 0.85 1"/></material>
  <material name="graphite"><color rgba="0.2 0.22 0.25 1"/></material>
  <material name="steel"><color rgba="0.5 0.53 0.57 1"/></material>
  <material name="rubber"><color rgba="0.09 0.09 0.1 1"/></material>
  <material name="orange"><color rgba="0.96 0.5 0.12 1"/></material>
  <material name="lamp"><color rgba="0.55 0.88 1 1"/></material>

  <link name="trunk">
    <inertial>
      <origin xyz="0 0 0"/>
      <mass value="6.5"/>
      <inertia ixx="0.02535" iyy="0.1432" izz="0.153" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.34 0.19 0.07"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.34 0.13 0.13"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0.065 0.035" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.03" length="0.34"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0.065 -0.035" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.03" length="0.34"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0.095 0"/><geometry><box size="0.19 0.004 0.04"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0.05 0.085" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.006" length="0.24"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0.11 0.05 0.0725"/><geometry><cylinder radius="0.006" length="0.025"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="-0.11 0.05 0.0725"/><geometry><cylinder radius="0.006" length="0.025"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0.334 0.032 0.014" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.012" length="0.008"/></geometry><material name="lamp"/></visual>
    <visual><origin xyz="0.305 0.042 0.011"/><geometry><cylinder radius="0.03" length="0.07"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 -0.065 0.035" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.03" length="0.34"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 -0.065 -0.035" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.03" length="0.34"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 -0.095 0"/><geometry><box size="0.19 0.004 0.04"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 -0.05 0.085" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.006" length="0.24"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0.11 -0.05 0.0725"/><geometry><cylinder radius="0.006" length="0.025"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="-0.11 -0.05 0.0725"/><geometry><cylinder radius="0.006" length="0.025"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0.334 -0.032 0.014" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.012" length="0.008"/></geometry><material name="lamp"/></visual>
    <visual><origin xyz="0.305 -0.042 0.011"/><geometry><cylinder radius="0.03" length="0.07"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.56 0.09 0.09"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0.258 0 0.011"/><geometry><box size="0.15 0.084 0.07"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0.333 0 0.014"/><geometry><box size="0.006 0.098 0.04"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0.215 0 0.052"/><geometry><box size="0.15 0.096 0.012"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="-0.225 0 0.052"/><geometry><box size="0.13 0.096 0.012"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="-0.285 0 0.007"/><geometry><box size="0.012 0.096 0.09"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0.235 0 0.065"/><geometry><cylinder radius="0.028" length="0.014"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0.235 0 0.079"/><geometry><cylinder radius="0.026" length="0.014"/></geometry><material name="lamp"/></visual>
    <visual><origin xyz="0.235 0 0.09"/><geometry><cylinder radius="0.028" length="0.008"/></geometry><material name="graphite"/></visual>
    <collision><origin xyz="0.022 0 0"/><geometry><box size="0.62 0.19 0.13"/></geometry></collision>
  </link>

  <link name="front_left_hip">
    <inertial>
      <origin xyz="0 0.015 0"/>
      <mass value="0.6"/>
      <inertia ixx="0.0004573" iyy="0.0005547" izz="0.0004573" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="-0.0275 0 0" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.036" length="0.055"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0 0.016 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.044" length="0.056"/></geometry><material name="graphite"/></visual>
  </link>
  <link name="front_left_thigh">
    <inertial>
      <origin xyz="0 0 -0.035"/>
      <mass value="0.9"/>
      <inertia ixx="0.0045" iyy="0.0046" izz="0.0007" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 -0.008 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.046" length="0.052"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0.0205 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.033" length="0.005"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0.0245 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.014" length="0.003"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0.0115 0 -0.11" rpy="0 0.06 0"/><geometry><box size="0.03 0.028 0.19"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0 -0.11"/><geometry><box size="0.026 0.036 0.19"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="-0.0115 0 -0.11" rpy="0 -0.06 0"/><geometry><box size="0.03 0.028 0.19"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0 -0.21" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.024" length="0.038"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0 -0.21" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.009" length="0.044"/></geometry><material name="aluminium"/></visual>
    <collision><origin xyz="0 0 -0.105"/><geometry><box size="0.045 0.034 0.21"/></geometry></collision>
  </link>
  <link name="front_left_shank">
    <inertial>
      <origin xyz="0 0 -0.11"/>
      <mass value="0.22"/>
      <inertia ixx="0.0013" iyy="0.0013" izz="3e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 -0.0425"/><geometry><cylinder radius="0.0135" length="0.085"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0 -0.1325"/><geometry><cylinder radius="0.0095" length="0.095"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 -0.1875"/><geometry><cylinder radius="0.013" length="0.025"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0 -0.21"/><geometry><sphere radius="0.024"/></geometry><material name="rubber"/></visual>
    <collision><origin xyz="0 0 -0.21"/><geometry><sphere radius="0.024"/></geometry></collision>
  </link>
  <link name="front_left_foot"/>
  <joint name="front_left_roll" type="revolute">
    <parent link="trunk"/>
    <child link="front_left_hip"/>
    <origin xyz="0.225 0.058 -0.005"/>
    <axis xyz="1 0 0"/>
    <limit lower="-0.3" upper="0.3" effort="24" velocity="20"/>
    <dynamics damping="0.02"/>
  </joint>
  <joint name="front_left_pitch" type="revolute">
    <parent link="front_left_hip"/>
    <child link="front_left_thigh"/>
    <origin xyz="0 0.08 0" rpy="0 0.7 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1.6" upper="0.45" effort="24" velocity="20"/>
    <dynamics damping="0.02"/>
  </joint>
  <joint name="front_left_knee" type="revolute">
    <parent link="front_left_thigh"/>
    <child link="front_left_shank"/>
    <origin xyz="0 0 -0.21" rpy="0 -1.4 0"/>
    <axis xyz="0 -1 0"/>
    <limit lower="-1.2" upper="0.9" effort="36" velocity="14"/>
    <dynamics damping="0.02"/>
  </joint>
  <joint name="front_left_sole" type="fixed"><parent link="front_left_shank"/><child link="front_left_foot"/><origin xyz="-0.015461 0 -0.228356" rpy="0 0.7 0"/></joint>

  <link name="front_right_hip">
    <inertial>
      <origin xyz="0 -0.015 0"/>
      <mass value="0.6"/>
      <inertia ixx="0.0004573" iyy="0.0005547" izz="0.0004573" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="-0.0275 0 0" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.036" length="0.055"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0 -0.016 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.044" length="0.056"/></geometry><material name="graphite"/></visual>
  </link>
  <link name="front_right_thigh">
    <inertial>
      <origin xyz="0 0 -0.035"/>
      <mass value="0.9"/>
      <inertia ixx="0.0045" iyy="0.0046" izz="0.0007" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0.008 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.046" length="0.052"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 -0.0205 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.033" length="0.005"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 -0.0245 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.014" length="0.003"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0.0115 0 -0.11" rpy="0 0.06 0"/><geometry><box size="0.03 0.028 0.19"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0 -0.11"/><geometry><box size="0.026 0.036 0.19"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="-0.0115 0 -0.11" rpy="0 -0.06 0"/><geometry><box size="0.03 0.028 0.19"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0 -0.21" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.024" length="0.038"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0 -0.21" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.009" length="0.044"/></geometry><material name="aluminium"/></visual>
    <collision><origin xyz="0 0 -0.105"/><geometry><box size="0.045 0.034 0.21"/></geometry></collision>
  </link>
  <link name="front_right_shank">
    <inertial>
      <origin xyz="0 0 -0.11"/>
      <mass value="0.22"/>
      <inertia ixx="0.0013" iyy="0.0013" izz="3e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 -0.0425"/><geometry><cylinder radius="0.0135" length="0.085"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0 -0.1325"/><geometry><cylinder radius="0.0095" length="0.095"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 -0.1875"/><geometry><cylinder radius="0.013" length="0.025"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0 -0.21"/><geometry><sphere radius="0.024"/></geometry><material name="rubber"/></visual>
    <collision><origin xyz="0 0 -0.21"/><geometry><sphere radius="0.024"/></geometry></collision>
  </link>
  <link name="front_right_foot"/>
  <joint name="front_right_roll" type="revolute">
    <parent link="trunk"/>
    <child link="front_right_hip"/>
    <origin xyz="0.225 -0.058 -0.005"/>
    <axis xyz="-1 0 0"/>
    <limit lower="-0.3" upper="0.3" effort="24" velocity="20"/>
    <dynamics damping="0.02"/>
  </joint>
  <joint name="front_right_pitch" type="revolute">
    <parent link="front_right_hip"/>
    <child link="front_right_thigh"/>
    <origin xyz="0 -0.08 0" rpy="0 0.7 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1.6" upper="0.45" effort="24" velocity="20"/>
    <dynamics damping="0.02"/>
  </joint>
  <joint name="front_right_knee" type="revolute">
    <parent link="front_right_thigh"/>
    <child link="front_right_shank"/>
    <origin xyz="0 0 -0.21" rpy="0 -1.4 0"/>
    <axis xyz="0 -1 0"/>
    <limit lower="-1.2" upper="0.9" effort="36" velocity="14"/>
    <dynamics damping="0.02"/>
  </joint>
  <joint name="front_right_sole" type="fixed"><parent link="front_right_shank"/><child link="front_right_foot"/><origin xyz="-0.015461 0 -0.228356" rpy="0 0.7 0"/></joint>

  <link name="rear_left_hip">
    <inertial>
      <origin xyz="0 0.015 0"/>
      <mass value="0.6"/>
      <inertia ixx="0.0004573" iyy="0.0005547" izz="0.0004573" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0.0275 0 0" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.036" length="0.055"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0 0.016 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.044" length="0.056"/></geometry><material name="graphite"/></visual>
  </link>
  <link name="rear_left_thigh">
    <inertial>
      <origin xyz="0 0 -0.035"/>
      <mass value="0.9"/>
      <inertia ixx="0.0045" iyy="0.0046" izz="0.0007" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 -0.008 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.046" length="0.052"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0.0205 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.033" length="0.005"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0.0245 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.014" length="0.003"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0.0115 0 -0.11" rpy="0 0.06 0"/><geometry><box size="0.03 0.028 0.19"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0 -0.11"/><geometry><box size="0.026 0.036 0.19"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="-0.0115 0 -0.11" rpy="0 -0.06 0"/><geometry><box size="0.03 0.028 0.19"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0 -0.21" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.024" length="0.038"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0 -0.21" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.009" length="0.044"/></geometry><material name="aluminium"/></visual>
    <collision><origin xyz="0 0 -0.105"/><geometry><box size="0.045 0.034 0.21"/></geometry></collision>
  </link>
  <link name="rear_left_shank">
    <inertial>
      <origin xyz="0 0 -0.11"/>
      <mass value="0.22"/>
      <inertia ixx="0.0013" iyy="0.0013" izz="3e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 -0.0425"/><geometry><cylinder radius="0.0135" length="0.085"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0 -0.1325"/><geometry><cylinder radius="0.0095" length="0.095"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 -0.1875"/><geometry><cylinder radius="0.013" length="0.025"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0 -0.21"/><geometry><sphere radius="0.024"/></geometry><material name="rubber"/></visual>
    <collision><origin xyz="0 0 -0.21"/><geometry><sphere radius="0.024"/></geometry></collision>
  </link>
  <link name="rear_left_foot"/>
  <joint name="rear_left_roll" type="revolute">
    <parent link="trunk"/>
    <child link="rear_left_hip"/>
    <origin xyz="-0.225 0.058 -0.005"/>
    <axis xyz="1 0 0"/>
    <limit lower="-0.3" upper="0.3" effort="24" velocity="20"/>
    <dynamics damping="0.02"/>
  </joint>
  <joint name="rear_left_pitch" type="revolute">
    <parent link="rear_left_hip"/>
    <child link="rear_left_thigh"/>
    <origin xyz="0 0.08 0" rpy="0 0.7 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1.6" upper="0.45" effort="24" velocity="20"/>
    <dynamics damping="0.02"/>
  </joint>
  <joint name="rear_left_knee" type="revolute">
    <parent link="rear_left_thigh"/>
    <child link="rear_left_shank"/>
    <origin xyz="0 0 -0.21" rpy="0 -1.4 0"/>
    <axis xyz="0 -1 0"/>
    <limit lower="-1.2" upper="0.9" effort="36" velocity="14"/>
    <dynamics damping="0.02"/>
  </joint>
  <joint name="rear_left_sole" type="fixed"><parent link="rear_left_shank"/><child link="rear_left_foot"/><origin xyz="-0.015461 0 -0.228356" rpy="0 0.7 0"/></joint>

  <link name="rear_right_hip">
    <inertial>
      <origin xyz="0 -0.015 0"/>
      <mass value="0.6"/>
      <inertia ixx="0.0004573" iyy="0.0005547" izz="0.0004573" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0.0275 0 0" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.036" length="0.055"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0 -0.016 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.044" length="0.056"/></geometry><material name="graphite"/></visual>
  </link>
  <link name="rear_right_thigh">
    <inertial>
      <origin xyz="0 0 -0.035"/>
      <mass value="0.9"/>
      <inertia ixx="0.0045" iyy="0.0046" izz="0.0007" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0.008 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.046" length="0.052"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 -0.0205 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.033" length="0.005"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 -0.0245 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.014" length="0.003"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0.0115 0 -0.11" rpy="0 0.06 0"/><geometry><box size="0.03 0.028 0.19"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0 -0.11"/><geometry><box size="0.026 0.036 0.19"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="-0.0115 0 -0.11" rpy="0 -0.06 0"/><geometry><box size="0.03 0.028 0.19"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0 -0.21" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.024" length="0.038"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0 -0.21" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.009" length="0.044"/></geometry><material name="aluminium"/></visual>
    <collision><origin xyz="0 0 -0.105"/><geometry><box size="0.045 0.034 0.21"/></geometry></collision>
  </link>
  <link name="rear_right_shank">
    <inertial>
      <origin xyz="0 0 -0.11"/>
      <mass value="0.22"/>
      <inertia ixx="0.0013" iyy="0.0013" izz="3e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 -0.0425"/><geometry><cylinder radius="0.0135" length="0.085"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0 -0.1325"/><geometry><cylinder radius="0.0095" length="0.095"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 -0.1875"/><geometry><cylinder radius="0.013" length="0.025"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0 -0.21"/><geometry><sphere radius="0.024"/></geometry><material name="rubber"/></visual>
    <collision><origin xyz="0 0 -0.21"/><geometry><sphere radius="0.024"/></geometry></collision>
  </link>
  <link name="rear_right_foot"/>
  <joint name="rear_right_roll" type="revolute">
    <parent link="trunk"/>
    <child link="rear_right_hip"/>
    <origin xyz="-0.225 -0.058 -0.005"/>
    <axis xyz="-1 0 0"/>
    <limit lower="-0.3" upper="0.3" effort="24" velocity="20"/>
    <dynamics damping="0.02"/>
  </joint>
  <joint name="rear_right_pitch" type="revolute">
    <parent link="rear_right_hip"/>
    <child link="rear_right_thigh"/>
    <origin xyz="0 -0.08 0" rpy="0 0.7 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1.6" upper="0.45" effort="24" velocity="20"/>
    <dynamics damping="0.02"/>
  </joint>
  <joint name="rear_right_knee" type="revolute">
    <parent link="rear_right_thigh"/>
    <child link="rear_right_shank"/>
    <origin xyz="0 0 -0.21" rpy="0 -1.4 0"/>
    <axis xyz="0 -1 0"/>
    <limit lower="-1.2" upper="0.9" effort="36" velocity="14"/>
    <dynamics damping="0.02"/>
  </joint>
  <joint name="rear_right_sole" type="fixed"><parent link="rear_right_shank"/><child link="rear_right_foot"/><origin xyz="-0.015461 0 -0.228356" rpy="0 0.7 0"/></joint>
</robot>
