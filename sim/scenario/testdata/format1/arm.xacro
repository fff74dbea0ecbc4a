<robot name="arm" xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:arg name="length" default="0.1"/>
  <xacro:macro name="segment" params="name joint parent reach">
    <link name="${name}">
      <inertial><origin xyz="0.05 0 0"/><mass value="1"/><inertia ixx="0.01" iyy="0.01" izz="0.01" ixy="0" ixz="0" iyz="0"/></inertial>
    </link>
    <joint name="${joint}" type="revolute">
      <parent link="${parent}"/><child link="${name}"/><origin xyz="${reach} 0 0"/><axis xyz="0 1 0"/>
      <limit lower="-2" upper="2" effort="100" velocity="5"/>
    </joint>
  </xacro:macro>
  <link name="base"/>
  <xacro:segment name="upper_arm" joint="shoulder" parent="base" reach="0"/>
  <xacro:segment name="forearm" joint="elbow" parent="upper_arm" reach="$(arg length)"/>
</robot>
