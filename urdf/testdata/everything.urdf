<?xml version="1.0" encoding="UTF-8"?>
<!-- A robot that uses each thing the reader knows, and some that it does not. -->
<robot name="Grüße &amp; co" version="1.2" xmlns:drake="http://drake.mit.edu" xmlns:acme="urn:acme">
  <material name="blue"><color rgba="0 0 0.8 1"/></material>

  <!-- the base -->
  <link name="base" acme:serial="17">
    <inertial>
      <origin xyz="0 0 0.05" rpy="0.1 0 0"/>
      <mass value="2.50"/>
      <inertia ixx="0.02" ixy="0.001" ixz="0.002"
               iyy="0.03" iyz="0.003" izz="0.04"/>
    </inertial>
    <visual name="hull">
      <geometry><mesh filename="meshes/base.stl" scale="0.001"/></geometry>
      <material name="blue"/>
    </visual>
    <collision>
      <geometry><box size="0.3 0.2 0.1"/></geometry>
    </collision>
    <collision>
      <origin xyz="0.1 0 0"/>
      <geometry><sphere radius=".05"/></geometry>
      <drake:proximity_properties>
        <drake:mu_static value="0.25"/>
        <drake:point_contact_stiffness value="2E4"/>
      </drake:proximity_properties>
    </collision>
    <acme:paint finish="matt">two coats</acme:paint>
  </link>
  <gazebo reference="base"><mu1>0.9</mu1><mu2>0.9</mu2><kp value="1e6"/><kd>10</kd></gazebo>

  <link name="crank">
    <contact><lateral_friction value="0.6"/><restitution value="0.5"/></contact>
    <visual>
      <geometry><cylinder radius="0.01" length="0.2"/></geometry>
      <material name="red"><color rgba="1 0 0 1"/><texture filename="red.png"/></material>
    </visual>
    <collision>
      <origin quat_xyzw="0 0 1 1"/>
      <geometry><capsule radius="0.01" length="0.2"/></geometry>
    </collision>
  </link>
  <link name="rod">
    <visual><geometry><sphere radius="1."/></geometry><material name="red"/></visual>
  </link>
  <link name="slider"/>
  <link name="ball"/>

  <joint name="drive" type="revolute">
    <parent link="base"/>
    <child link="crank"/>
    <origin xyz="0 0 0.1" rpy="0 0 1.5707963267948966"/>
    <axis xyz="0 3 4"/>
    <limit lower="-inf" upper="2" effort="30" velocity="inf" acceleration="8" jerk="90"/>
    <dynamics damping="0.1" friction="0.2"/>
    <safety_controller k_velocity="3"/>
  </joint>
  <joint name="follow" type="continuous">
    <parent link="crank"/>
    <child link="rod"/>
    <origin xyz="0.2 0 0"/>
    <mimic joint="drive" multiplier="-2" offset="0.5"/>
  </joint>
  <joint name="slide" type="prismatic">
    <parent link="base"/>
    <child link="slider"/>
    <origin xyz="0.5 0 0"/>
    <limit lower="0" upper="0.4" effort="100" velocity="1" drake:acceleration="5"/>
  </joint>
  <drake:joint name="socket" type="ball">
    <parent link="slider"/>
    <child link="ball"/>
  </drake:joint>

  <gazebo reference="slide"><springStiffness>400</springStiffness><springReference>-0.1</springReference></gazebo>
  <transmission name="gear">
    <joint name="drive"/>
    <actuator name="motor"><drake:gear_ratio value="100"/><drake:rotor_inertia value="2e-5"/></actuator>
  </transmission>
  <drake:ball_constraint>
    <drake:ball_constraint_body_A name="rod"/><drake:ball_constraint_p_AP value="0.1 0 0"/>
    <drake:ball_constraint_body_B name="ball"/><drake:ball_constraint_p_BQ value="0 0.2 0"/>
  </drake:ball_constraint>
  <gazebo>
    <plugin name="drive" filename="libdrive.so"><jointName>drive</jointName><note>a &lt; b</note></plugin>
    <joint name="pin" type="revolute">
      <parent>crank</parent><child>slider</child>
      <pose>0 0 0.3 0 0 0</pose>
      <axis><xyz>0 2 0</xyz></axis>
    </joint>
  </gazebo>
  <loop_joint name="hinge" type="continuous">
    <axis xyz="0 0 1"/>
    <link1 link="rod" xyz="0.3 0 0"/>
    <link2 link="world" xyz="1 0 0" rpy="0 0.5 0"/>
  </loop_joint>
</robot>
