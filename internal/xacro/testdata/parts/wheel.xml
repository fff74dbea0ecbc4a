<robot xmlns:xacro="http://www.ros.org/wiki/xacro" xmlns:v="urn:vendor">
  <xacro:include filename="spokes.xml" ns="spokes"/>
  <xacro:property name="radius" value="2"/>
  <xacro:macro name="wheel" params="name">
    <link name="${name}" radius="${radius}"><v:tyre/></link>
    <xacro:property name="exported" value="${name}" scope="parent"/>
  </xacro:macro>
</robot>
