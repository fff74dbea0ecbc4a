<robot name="sliders">
  <!-- Two carts of 2 kg and 1 kg on level rails, the second geared to the first, and a puck of 3 kg on a table. -->
  <link name="base"/>
  <link name="cart">
    <inertial><mass value="2"/><inertia ixx="0.1" ixy="0" ixz="0" iyy="0.1" iyz="0" izz="0.1"/></inertial>
  </link>
  <link name="geared_cart">
    <inertial><mass value="1"/><inertia ixx="0.1" ixy="0" ixz="0" iyy="0.1" iyz="0" izz="0.1"/></inertial>
  </link>
  <link name="puck">
    <inertial><mass value="3"/><inertia ixx="0.1" ixy="0" ixz="0" iyy="0.1" iyz="0" izz="0.1"/></inertial>
  </link>
  <joint name="table" type="planar">
    <parent link="base"/><child link="puck"/><axis xyz="0 0 1"/>
  </joint>
  <joint name="rail" type="prismatic">
    <parent link="base"/><child link="cart"/><axis xyz="1 0 0"/>
    <limit lower="-9" upper="9" effort="100" velocity="9"/>
  </joint>
  <joint name="geared_rail" type="prismatic">
    <parent link="base"/><child link="geared_cart"/><axis xyz="0 1 0"/>
    <limit lower="-9" upper="9" effort="100" velocity="9"/>
    <mimic joint="rail" multiplier="-2" offset="0.5"/>
  </joint>
</robot>
