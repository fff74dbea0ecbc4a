<?xml version="1.0"?>
<!--
  A six-axis arm with the dimensions, masses and limits of the Universal Robots UR10e.

  The figures are those published by Universal Robots and by the ROS-Industrial project
  (ros-industrial/universal_robot), whose link names, joint names and frames are kept so
  that results can be compared. The shapes are urdf2sim's own. Simulate it with -s.
-->
<robot name="ur10e_robot">
  <material name="aluminium"><color rgba="0.8 0.82 0.85 1"/></material>
  <material name="graphite"><color rgba="0.2 0.22 0.25 1"/></material>
  <material name="steel"><color rgba="0.5 0.53 0.57 1"/></material>
  <material name="blue"><color rgba="0.36 0.62 0.86 1"/></material>
  <material name="rubber"><color rgba="0.09 0.09 0.1 1"/></material>

  <link name="base_link"/>
  <link name="base_link_inertia">
    <inertial>
      <origin xyz="0 0 0"/>
      <mass value="4"/>
      <inertia ixx="0.0061063308908" iyy="0.0061063308908" izz="0.01125" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0.008"/><geometry><cylinder radius="0.095" length="0.016"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0 0.023"/><geometry><cylinder radius="0.082" length="0.014"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0 0 0.061"/><geometry><cylinder radius="0.075" length="0.062"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 0.096"/><geometry><cylinder radius="0.0765" length="0.008"/></geometry><material name="rubber"/></visual>
    <collision><origin xyz="0 0 0.05"/><geometry><cylinder radius="0.095" length="0.1"/></geometry></collision>
  </link>
  <link name="shoulder_link">
    <inertial>
      <origin xyz="0 0 0"/>
      <mass value="7.778"/>
      <inertia ixx="0.03147431257693659" iyy="0.03147431257693659" izz="0.021875624999999996" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 -0.00035"/><geometry><cylinder radius="0.075" length="0.1607"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0 -0.044 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.074" length="0.088"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0 -0.092 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.0765" length="0.008"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0.082"/><geometry><cylinder radius="0.07275" length="0.004"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0.091"/><geometry><cylinder radius="0.075" length="0.014"/></geometry><material name="blue"/></visual>
    <visual><origin xyz="0 0 0.101"/><geometry><cylinder radius="0.066" length="0.006"/></geometry><material name="blue"/></visual>
    <collision><origin xyz="0 0 0.012"/><geometry><cylinder radius="0.075" length="0.184"/></geometry></collision>
  </link>
  <link name="upper_arm_link">
    <inertial>
      <origin xyz="-0.306 0 0.175" rpy="0 1.5707963267948966 0"/>
      <mass value="12.93"/>
      <inertia ixx="0.42175380379841093" iyy="0.42175380379841093" izz="0.03636562499999999" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0.173"/><geometry><cylinder radius="0.075" length="0.154"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0 0 0.252"/><geometry><cylinder radius="0.07275" length="0.004"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0.261"/><geometry><cylinder radius="0.075" length="0.014"/></geometry><material name="blue"/></visual>
    <visual><origin xyz="0 0 0.271"/><geometry><cylinder radius="0.066" length="0.006"/></geometry><material name="blue"/></visual>
    <visual><origin xyz="-0.0525 0 0.176" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.06" length="0.105"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="-0.109 0 0.176" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.061" length="0.008"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="-0.3165 0 0.176" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.054" length="0.407"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="-0.524 0 0.176" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.058" length="0.008"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="-0.57035 0 0.176" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.057" length="0.0847"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="-0.6127 0 0.175"/><geometry><cylinder radius="0.06" length="0.13"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="-0.6127 0 0.106"/><geometry><cylinder radius="0.061" length="0.008"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="-0.6127 0 0.242"/><geometry><cylinder radius="0.0582" length="0.004"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="-0.6127 0 0.251"/><geometry><cylinder radius="0.06" length="0.014"/></geometry><material name="blue"/></visual>
    <visual><origin xyz="-0.6127 0 0.261"/><geometry><cylinder radius="0.0528" length="0.006"/></geometry><material name="blue"/></visual>
    <collision><origin xyz="0 0 0.185"/><geometry><cylinder radius="0.075" length="0.178"/></geometry></collision>
    <collision><origin xyz="-0.30635 0 0.176" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.056" length="0.6127"/></geometry></collision>
    <collision><origin xyz="-0.6127 0 0.183"/><geometry><cylinder radius="0.06" length="0.162"/></geometry></collision>
  </link>
  <link name="forearm_link">
    <inertial>
      <origin xyz="-0.285775 0 0.0393" rpy="0 1.5707963267948966 0"/>
      <mass value="3.87"/>
      <inertia ixx="0.11079302548902206" iyy="0.11079302548902206" izz="0.010884375" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0.07065"/><geometry><cylinder radius="0.06" length="0.0627"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0 0 0.0393"/><geometry><sphere radius="0.06"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="-0.045 0 0.0393" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.048" length="0.09"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="-0.094 0 0.0393" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.049" length="0.008"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="-0.299 0 0.0393" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.043" length="0.402"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="-0.5035 0 0.0393" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.046" length="0.007"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="-0.539275 0 0.0393" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.045" length="0.06455"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="-0.57155 0 0.048"/><geometry><cylinder radius="0.046" length="0.12"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="-0.57155 0 0.1115"/><geometry><cylinder radius="0.047" length="0.007"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="-0.57155 0 -0.014"/><geometry><cylinder radius="0.04462" length="0.004"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="-0.57155 0 -0.023"/><geometry><cylinder radius="0.046" length="0.014"/></geometry><material name="blue"/></visual>
    <visual><origin xyz="-0.57155 0 -0.033"/><geometry><cylinder radius="0.04048" length="0.006"/></geometry><material name="blue"/></visual>
    <collision><origin xyz="0 0 0.041"/><geometry><cylinder radius="0.06" length="0.122"/></geometry></collision>
    <collision><origin xyz="-0.285775 0 0.0393" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.045" length="0.57155"/></geometry></collision>
    <collision><origin xyz="-0.57155 0 0.0395"/><geometry><cylinder radius="0.046" length="0.151"/></geometry></collision>
  </link>
  <link name="wrist_1_link">
    <inertial>
      <origin xyz="0 0 0"/>
      <mass value="1.96"/>
      <inertia ixx="0.005108247956699999" iyy="0.005108247956699999" izz="0.005512499999999999" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 -0.029575"/><geometry><cylinder radius="0.0455" length="0.05915"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0 -0.003 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.046" length="0.106"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0 -0.0595 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.047" length="0.007"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0.052 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.04462" length="0.004"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0.061 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.046" length="0.014"/></geometry><material name="blue"/></visual>
    <visual><origin xyz="0 0.071 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.04048" length="0.006"/></geometry><material name="blue"/></visual>
    <collision><origin xyz="0 0.0055 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.046" length="0.137"/></geometry></collision>
  </link>
  <link name="wrist_2_link">
    <inertial>
      <origin xyz="0 0 0"/>
      <mass value="1.96"/>
      <inertia ixx="0.005108247956699999" iyy="0.005108247956699999" izz="0.005512499999999999" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 -0.028425"/><geometry><cylinder radius="0.0455" length="0.05685"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0 0.005 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.046" length="0.11"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0 0.0635 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.047" length="0.007"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 -0.052 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.04462" length="0.004"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 -0.061 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.046" length="0.014"/></geometry><material name="blue"/></visual>
    <visual><origin xyz="0 -0.071 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.04048" length="0.006"/></geometry><material name="blue"/></visual>
    <collision><origin xyz="0 -0.0035 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.046" length="0.141"/></geometry></collision>
  </link>
  <link name="wrist_3_link">
    <inertial>
      <origin xyz="0 0 -0.025"/>
      <mass value="0.202"/>
      <inertia ixx="0.00014434577559500002" iyy="0.00014434577559500002" izz="0.00020452500000000002" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 -0.028775"/><geometry><cylinder radius="0.045" length="0.04155"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 -0.004"/><geometry><cylinder radius="0.0315" length="0.008"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0.0465 -0.026" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.006" length="0.013"/></geometry><material name="graphite"/></visual>
    <collision><origin xyz="0 0 -0.025"/><geometry><cylinder radius="0.045" length="0.05"/></geometry></collision>
  </link>
  <link name="base"/>
  <link name="flange"/>
  <link name="tool0"/>

  <joint name="base_link-base_link_inertia" type="fixed"><parent link="base_link"/><child link="base_link_inertia"/><origin xyz="0 0 0" rpy="0 0 3.141592653589793"/></joint>
  <joint name="shoulder_pan_joint" type="revolute">
    <parent link="base_link_inertia"/>
    <child link="shoulder_link"/>
    <origin xyz="0 0 0.1807"/>
    <axis xyz="0 0 1"/>
    <limit lower="-6.283185307179586" upper="6.283185307179586" effort="330" velocity="2.0943951023931953"/>
  </joint>
  <joint name="shoulder_lift_joint" type="revolute">
    <parent link="shoulder_link"/>
    <child link="upper_arm_link"/>
    <origin xyz="0 0 0" rpy="1.570796327 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-6.283185307179586" upper="6.283185307179586" effort="330" velocity="2.0943951023931953"/>
  </joint>
  <joint name="elbow_joint" type="revolute">
    <parent link="upper_arm_link"/>
    <child link="forearm_link"/>
    <origin xyz="-0.6127 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.141592653589793" upper="3.141592653589793" effort="150" velocity="3.141592653589793"/>
  </joint>
  <joint name="wrist_1_joint" type="revolute">
    <parent link="forearm_link"/>
    <child link="wrist_1_link"/>
    <origin xyz="-0.57155 0 0.17415"/>
    <axis xyz="0 0 1"/>
    <limit lower="-6.283185307179586" upper="6.283185307179586" effort="56" velocity="3.141592653589793"/>
  </joint>
  <joint name="wrist_2_joint" type="revolute">
    <parent link="wrist_1_link"/>
    <child link="wrist_2_link"/>
    <origin xyz="0 -0.11985 -2.458164590756244e-11" rpy="1.570796327 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-6.283185307179586" upper="6.283185307179586" effort="56" velocity="3.141592653589793"/>
  </joint>
  <joint name="wrist_3_joint" type="revolute">
    <parent link="wrist_2_link"/>
    <child link="wrist_3_link"/>
    <origin xyz="0 0.11655 -2.390480459346185e-11" rpy="1.570796326589793 3.141592653589793 3.141592653589793"/>
    <axis xyz="0 0 1"/>
    <limit lower="-6.283185307179586" upper="6.283185307179586" effort="56" velocity="3.141592653589793"/>
  </joint>
  <joint name="base_link-base_fixed_joint" type="fixed"><parent link="base_link"/><child link="base"/><origin xyz="0 0 0" rpy="0 0 3.141592653589793"/></joint>
  <joint name="wrist_3-flange" type="fixed"><parent link="wrist_3_link"/><child link="flange"/><origin xyz="0 0 0" rpy="0 -1.5707963267948966 -1.5707963267948966"/></joint>
  <joint name="flange-tool0" type="fixed"><parent link="flange"/><child link="tool0"/><origin xyz="0 0 0" rpy="1.5707963267948966 0 1.5707963267948966"/></joint>
</robot>
