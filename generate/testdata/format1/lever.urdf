<robot name="lever">
  <link name="base"/>
  <link name="beam">
    <inertial><origin xyz="0.5 0 0"/><mass value="2"/><inertia ixx="0.1" ixy="0" ixz="0" iyy="0.1" iyz="0" izz="0.1"/></inertial>
    <visual><geometry><box size="1 0.1 0.1"/></geometry></visual>
  </link>
  <joint name="hinge" type="revolute">
    <parent link="base"/><child link="beam"/><axis xyz="0 1 0"/><limit lower="-2" upper="2" effort="50" velocity="1"/>
  </joint>
</robot>
