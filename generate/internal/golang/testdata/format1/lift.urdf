<robot name="lift">
  <link name="base"/>
  <link name="platform">
    <inertial><mass value="2"/><inertia ixx="0.1" ixy="0" ixz="0" iyy="0.1" iyz="0" izz="0.1"/></inertial>
  </link>
  <joint name="column" type="prismatic">
    <parent link="base"/><child link="platform"/><axis xyz="0 0 1"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
</robot>
