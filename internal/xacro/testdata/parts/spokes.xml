<robot xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:property name="count" value="${radius * 16}"/>
  <xacro:macro name="spoke"><spoke count="${count}"/></xacro:macro>
</robot>
