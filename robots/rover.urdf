<?xml version="1.0"?>
<!--
  A four-wheeled, skid-steered rover of 20 kg. x is forward; a wheel that turns in the
  positive sense drives forward. Wheel radius 0.12 m, wheelbase 0.44 m, track 0.47 m.

  Each wheel has eight massless frames on its rim, so that it also rolls where only the
  origins of leaf links touch the ground.
-->
<robot name="rover">
  <material name="aluminium"><color rgba="0.8 0.82 0.85 1"/></material>
  <material name="graphite"><color rgba="0.2 0.22 0.25 1"/></material>
  <material name="steel"><color rgba="0.5 0.53 0.57 1"/></material>
  <material name="rubber"><color rgba="0.09 0.09 0.1 1"/></material>
  <material name="orange"><color rgba="0.96 0.5 0.12 1"/></material>
  <material name="white"><color rgba="0.93 0.93 0.92 1"/></material>
  <material name="navy"><color rgba="0.1 0.2 0.42 1"/></material>
  <material name="lamp"><color rgba="0.55 0.88 1 1"/></material>

  <link name="chassis">
    <inertial>
      <origin xyz="0 0 0.025"/>
      <mass value="14"/>
      <inertia ixx="0.1349" iyy="0.4783" izz="0.5535" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0.04"/><geometry><box size="0.62 0.3 0.1"/></geometry><material name="white"/></visual>
    <visual><origin xyz="0 0 -0.03"/><geometry><box size="0.54 0.26 0.04"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0 0.045"/><geometry><box size="0.5 0.306 0.022"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="-0.08 0 0.116"/><geometry><box size="0.4 0.34 0.008"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="-0.08 0 0.101"/><geometry><box size="0.3 0.2 0.024"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="-0.208 0.082 0.121"/><geometry><box size="0.12 0.155 0.004"/></geometry><material name="navy"/></visual>
    <visual><origin xyz="-0.208 -0.082 0.121"/><geometry><box size="0.12 0.155 0.004"/></geometry><material name="navy"/></visual>
    <visual><origin xyz="-0.08 0.082 0.121"/><geometry><box size="0.12 0.155 0.004"/></geometry><material name="navy"/></visual>
    <visual><origin xyz="-0.08 -0.082 0.121"/><geometry><box size="0.12 0.155 0.004"/></geometry><material name="navy"/></visual>
    <visual><origin xyz="0.048 0.082 0.121"/><geometry><box size="0.12 0.155 0.004"/></geometry><material name="navy"/></visual>
    <visual><origin xyz="0.048 -0.082 0.121"/><geometry><box size="0.12 0.155 0.004"/></geometry><material name="navy"/></visual>
    <visual><origin xyz="0.21 0 0.0975"/><geometry><cylinder radius="0.034" length="0.015"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0.21 0 0.1975"/><geometry><cylinder radius="0.013" length="0.185"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0.215 0 0.31"/><geometry><box size="0.06 0.14 0.052"/></geometry><material name="white"/></visual>
    <visual><origin xyz="0.217 0 0.339"/><geometry><box size="0.066 0.146 0.008"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0.345 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.016" length="0.34"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="-0.295 0.1225 0.21" rpy="0 0.046551 2.67794"/><geometry><cylinder radius="0.003" length="0.24026"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="-0.3 0.125 0.33"/><geometry><sphere radius="0.009"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0.2505 0.038 0.309" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.017" length="0.011"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0.257 0.038 0.309" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.011" length="0.002"/></geometry><material name="lamp"/></visual>
    <visual><origin xyz="0.311 0.1 0.058"/><geometry><box size="0.006 0.055 0.02"/></geometry><material name="lamp"/></visual>
    <visual><origin xyz="0.3075 0.1 0" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.01" length="0.075"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0.22 0.1525 -0.035" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.036" length="0.085"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="-0.22 0.1525 -0.035" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.036" length="0.085"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0.2505 -0.038 0.309" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.017" length="0.011"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0.257 -0.038 0.309" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.011" length="0.002"/></geometry><material name="lamp"/></visual>
    <visual><origin xyz="0.311 -0.1 0.058"/><geometry><box size="0.006 0.055 0.02"/></geometry><material name="lamp"/></visual>
    <visual><origin xyz="0.3075 -0.1 0" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.01" length="0.075"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0.22 -0.1525 -0.035" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.036" length="0.085"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="-0.22 -0.1525 -0.035" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.036" length="0.085"/></geometry><material name="steel"/></visual>
    <collision><origin xyz="0.01 0 0.035"/><geometry><box size="0.7 0.3 0.17"/></geometry></collision>
    <collision><origin xyz="0.215 0 0.22"/><geometry><box size="0.06 0.14 0.25"/></geometry></collision>
  </link>

  <link name="front_left_wheel">
    <inertial>
      <origin xyz="0 0 0"/>
      <mass value="1.5"/>
      <inertia ixx="0.0075" iyy="0.013" izz="0.0075" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.113" length="0.08"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.078" length="0.084"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.068" length="0.086"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0.027 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.024" length="0.054"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.14 0.092 0.014"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 1.0472 0"/><geometry><box size="0.14 0.092 0.014"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 2.0944 0"/><geometry><box size="0.14 0.092 0.014"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 0.392699 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 0.785398 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 1.1781 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 1.5708 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 1.96349 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 2.35619 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 2.74889 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <collision><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.12" length="0.08"/></geometry></collision>
  </link>
  <joint name="front_left" type="continuous">
    <parent link="chassis"/>
    <child link="front_left_wheel"/>
    <origin xyz="0.22 0.235 -0.035"/>
    <axis xyz="0 1 0"/>
    <limit effort="12" velocity="20"/>
    <dynamics damping="0.02"/>
  </joint>
  <link name="front_left_tread_1"/>
  <link name="front_left_tread_2"/>
  <link name="front_left_tread_3"/>
  <link name="front_left_tread_4"/>
  <link name="front_left_tread_5"/>
  <link name="front_left_tread_6"/>
  <link name="front_left_tread_7"/>
  <link name="front_left_tread_8"/>
  <joint name="front_left_rim_1" type="fixed"><parent link="front_left_wheel"/><child link="front_left_tread_1"/><origin xyz="0 0 -0.12"/></joint>
  <joint name="front_left_rim_2" type="fixed"><parent link="front_left_wheel"/><child link="front_left_tread_2"/><origin xyz="0.084853 0 -0.084853"/></joint>
  <joint name="front_left_rim_3" type="fixed"><parent link="front_left_wheel"/><child link="front_left_tread_3"/><origin xyz="0.12 0 0"/></joint>
  <joint name="front_left_rim_4" type="fixed"><parent link="front_left_wheel"/><child link="front_left_tread_4"/><origin xyz="0.084853 0 0.084853"/></joint>
  <joint name="front_left_rim_5" type="fixed"><parent link="front_left_wheel"/><child link="front_left_tread_5"/><origin xyz="0 0 0.12"/></joint>
  <joint name="front_left_rim_6" type="fixed"><parent link="front_left_wheel"/><child link="front_left_tread_6"/><origin xyz="-0.084853 0 0.084853"/></joint>
  <joint name="front_left_rim_7" type="fixed"><parent link="front_left_wheel"/><child link="front_left_tread_7"/><origin xyz="-0.12 0 0"/></joint>
  <joint name="front_left_rim_8" type="fixed"><parent link="front_left_wheel"/><child link="front_left_tread_8"/><origin xyz="-0.084853 0 -0.084853"/></joint>

  <link name="front_right_wheel">
    <inertial>
      <origin xyz="0 0 0"/>
      <mass value="1.5"/>
      <inertia ixx="0.0075" iyy="0.013" izz="0.0075" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.113" length="0.08"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.078" length="0.084"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.068" length="0.086"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 -0.027 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.024" length="0.054"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.14 0.092 0.014"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 1.0472 0"/><geometry><box size="0.14 0.092 0.014"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 2.0944 0"/><geometry><box size="0.14 0.092 0.014"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 0.392699 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 0.785398 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 1.1781 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 1.5708 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 1.96349 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 2.35619 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 2.74889 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <collision><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.12" length="0.08"/></geometry></collision>
  </link>
  <joint name="front_right" type="continuous">
    <parent link="chassis"/>
    <child link="front_right_wheel"/>
    <origin xyz="0.22 -0.235 -0.035"/>
    <axis xyz="0 1 0"/>
    <limit effort="12" velocity="20"/>
    <dynamics damping="0.02"/>
  </joint>
  <link name="front_right_tread_1"/>
  <link name="front_right_tread_2"/>
  <link name="front_right_tread_3"/>
  <link name="front_right_tread_4"/>
  <link name="front_right_tread_5"/>
  <link name="front_right_tread_6"/>
  <link name="front_right_tread_7"/>
  <link name="front_right_tread_8"/>
  <joint name="front_right_rim_1" type="fixed"><parent link="front_right_wheel"/><child link="front_right_tread_1"/><origin xyz="0 0 -0.12"/></joint>
  <joint name="front_right_rim_2" type="fixed"><parent link="front_right_wheel"/><child link="front_right_tread_2"/><origin xyz="0.084853 0 -0.084853"/></joint>
  <joint name="front_right_rim_3" type="fixed"><parent link="front_right_wheel"/><child link="front_right_tread_3"/><origin xyz="0.12 0 0"/></joint>
  <joint name="front_right_rim_4" type="fixed"><parent link="front_right_wheel"/><child link="front_right_tread_4"/><origin xyz="0.084853 0 0.084853"/></joint>
  <joint name="front_right_rim_5" type="fixed"><parent link="front_right_wheel"/><child link="front_right_tread_5"/><origin xyz="0 0 0.12"/></joint>
  <joint name="front_right_rim_6" type="fixed"><parent link="front_right_wheel"/><child link="front_right_tread_6"/><origin xyz="-0.084853 0 0.084853"/></joint>
  <joint name="front_right_rim_7" type="fixed"><parent link="front_right_wheel"/><child link="front_right_tread_7"/><origin xyz="-0.12 0 0"/></joint>
  <joint name="front_right_rim_8" type="fixed"><parent link="front_right_wheel"/><child link="front_right_tread_8"/><origin xyz="-0.084853 0 -0.084853"/></joint>

  <link name="rear_left_wheel">
    <inertial>
      <origin xyz="0 0 0"/>
      <mass value="1.5"/>
      <inertia ixx="0.0075" iyy="0.013" izz="0.0075" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.113" length="0.08"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.078" length="0.084"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.068" length="0.086"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 0.027 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.024" length="0.054"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.14 0.092 0.014"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 1.0472 0"/><geometry><box size="0.14 0.092 0.014"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 2.0944 0"/><geometry><box size="0.14 0.092 0.014"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 0.392699 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 0.785398 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 1.1781 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 1.5708 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 1.96349 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 2.35619 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 2.74889 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <collision><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.12" length="0.08"/></geometry></collision>
  </link>
  <joint name="rear_left" type="continuous">
    <parent link="chassis"/>
    <child link="rear_left_wheel"/>
    <origin xyz="-0.22 0.235 -0.035"/>
    <axis xyz="0 1 0"/>
    <limit effort="12" velocity="20"/>
    <dynamics damping="0.02"/>
  </joint>
  <link name="rear_left_tread_1"/>
  <link name="rear_left_tread_2"/>
  <link name="rear_left_tread_3"/>
  <link name="rear_left_tread_4"/>
  <link name="rear_left_tread_5"/>
  <link name="rear_left_tread_6"/>
  <link name="rear_left_tread_7"/>
  <link name="rear_left_tread_8"/>
  <joint name="rear_left_rim_1" type="fixed"><parent link="rear_left_wheel"/><child link="rear_left_tread_1"/><origin xyz="0 0 -0.12"/></joint>
  <joint name="rear_left_rim_2" type="fixed"><parent link="rear_left_wheel"/><child link="rear_left_tread_2"/><origin xyz="0.084853 0 -0.084853"/></joint>
  <joint name="rear_left_rim_3" type="fixed"><parent link="rear_left_wheel"/><child link="rear_left_tread_3"/><origin xyz="0.12 0 0"/></joint>
  <joint name="rear_left_rim_4" type="fixed"><parent link="rear_left_wheel"/><child link="rear_left_tread_4"/><origin xyz="0.084853 0 0.084853"/></joint>
  <joint name="rear_left_rim_5" type="fixed"><parent link="rear_left_wheel"/><child link="rear_left_tread_5"/><origin xyz="0 0 0.12"/></joint>
  <joint name="rear_left_rim_6" type="fixed"><parent link="rear_left_wheel"/><child link="rear_left_tread_6"/><origin xyz="-0.084853 0 0.084853"/></joint>
  <joint name="rear_left_rim_7" type="fixed"><parent link="rear_left_wheel"/><child link="rear_left_tread_7"/><origin xyz="-0.12 0 0"/></joint>
  <joint name="rear_left_rim_8" type="fixed"><parent link="rear_left_wheel"/><child link="rear_left_tread_8"/><origin xyz="-0.084853 0 -0.084853"/></joint>

  <link name="rear_right_wheel">
    <inertial>
      <origin xyz="0 0 0"/>
      <mass value="1.5"/>
      <inertia ixx="0.0075" iyy="0.013" izz="0.0075" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.113" length="0.08"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.078" length="0.084"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.068" length="0.086"/></geometry><material name="graphite"/></visual>
    <visual><origin xyz="0 -0.027 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.024" length="0.054"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.14 0.092 0.014"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 1.0472 0"/><geometry><box size="0.14 0.092 0.014"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 2.0944 0"/><geometry><box size="0.14 0.092 0.014"/></geometry><material name="aluminium"/></visual>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 0.392699 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 0.785398 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 1.1781 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 1.5708 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 1.96349 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 2.35619 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <visual><origin xyz="0 0 0" rpy="0 2.74889 0"/><geometry><box size="0.022 0.076 0.239"/></geometry><material name="rubber"/></visual>
    <collision><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.12" length="0.08"/></geometry></collision>
  </link>
  <joint name="rear_right" type="continuous">
    <parent link="chassis"/>
    <child link="rear_right_wheel"/>
    <origin xyz="-0.22 -0.235 -0.035"/>
    <axis xyz="0 1 0"/>
    <limit effort="12" velocity="20"/>
    <dynamics damping="0.02"/>
  </joint>
  <link name="rear_right_tread_1"/>
  <link name="rear_right_tread_2"/>
  <link name="rear_right_tread_3"/>
  <link name="rear_right_tread_4"/>
  <link name="rear_right_tread_5"/>
  <link name="rear_right_tread_6"/>
  <link name="rear_right_tread_7"/>
  <link name="rear_right_tread_8"/>
  <joint name="rear_right_rim_1" type="fixed"><parent link="rear_right_wheel"/><child link="rear_right_tread_1"/><origin xyz="0 0 -0.12"/></joint>
  <joint name="rear_right_rim_2" type="fixed"><parent link="rear_right_wheel"/><child link="rear_right_tread_2"/><origin xyz="0.084853 0 -0.084853"/></joint>
  <joint name="rear_right_rim_3" type="fixed"><parent link="rear_right_wheel"/><child link="rear_right_tread_3"/><origin xyz="0.12 0 0"/></joint>
  <joint name="rear_right_rim_4" type="fixed"><parent link="rear_right_wheel"/><child link="rear_right_tread_4"/><origin xyz="0.084853 0 0.084853"/></joint>
  <joint name="rear_right_rim_5" type="fixed"><parent link="rear_right_wheel"/><child link="rear_right_tread_5"/><origin xyz="0 0 0.12"/></joint>
  <joint name="rear_right_rim_6" type="fixed"><parent link="rear_right_wheel"/><child link="rear_right_tread_6"/><origin xyz="-0.084853 0 0.084853"/></joint>
  <joint name="rear_right_rim_7" type="fixed"><parent link="rear_right_wheel"/><child link="rear_right_tread_7"/><origin xyz="-0.12 0 0"/></joint>
  <joint name="rear_right_rim_8" type="fixed"><parent link="rear_right_wheel"/><child link="rear_right_tread_8"/><origin xyz="-0.084853 0 -0.084853"/></joint>
</robot>
