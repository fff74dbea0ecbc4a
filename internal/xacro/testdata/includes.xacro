<robot name="r" xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:property name="radius" value="1"/>
  <xacro:include filename="parts/wheel.xml" ns="big"/>
  <outside radius="${radius}" inside="${big.radius}" nested="${big.spokes.count}"/>
  <xacro:big.wheel name="a"/>
  <xacro:big.spokes.spoke/>
  <exported value="${exported}"/>
  <xacro:include filename="$(find language)/parts/wheel.xml"/>
  <xacro:wheel name="b"/>
  <xacro:include filename="parts/extra_[!x]*.xml"/>
  <xacro:include filename="parts/absent.xml" optional="true"/>
  <path name="${xacro.abs_filename('config').endswith('testdata/config')}"/>
</robot>
