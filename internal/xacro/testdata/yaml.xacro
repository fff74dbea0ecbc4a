<robot name="r" xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:property name="arm" value="${xacro.load_yaml('config/arm.yaml')}"/>
  <scalars all="${arm.scalars}" nothing="${arm.nothing}" one="${arm[1]}" twice="${arm.twice}" text="${[arm.text, arm.folded]}"/>
  <units all="${arm['units']}"/>
  <merged all="${arm.merged}" has="${'width' in arm.merged}" get="${arm.base.get('width', 0)}"/>
  <joints second="${arm.joints[1].range[-1]}" names="${[j.name for j in arm.joints]}"/>
  <xacro:property name="small" value="${arm.scalars[4]}"/>
  <converted twice="${small * 2}"/>

  <xacro:macro name="each" params="names">
    <xacro:if value="${names}"><joint name="${names.pop(0)['name']}"/><xacro:each names="${names}"/></xacro:if>
  </xacro:macro>
  <xacro:each names="${arm.joints}"/>
  <xacro:each names="${arm.joints}"/>
  <again mass="${load_yaml('$(find language)/config/arm.yaml').base.mass}"/>
</robot>
