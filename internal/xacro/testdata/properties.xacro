<robot name="r" xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:property name="area" value="${width * depth}"/>
  <xacro:property name="width" value="0.50"/>
  <xacro:property name="depth" value=" 3 "/>
  <lazy area="${area}" width="${width}" depth="${depth}"/>
  <xacro:property name="width" value="${width * 2}" lazy_eval="false"/>
  <kept area="${area}" width="${width}"/>

  <xacro:property name="flag" value="true"/>
  <xacro:property name="serial" value="1_000"/>
  <xacro:property name="padded" value="007"/>
  <xacro:property name="long" value="123456789012345678901234567890"/>
  <xacro:property name="quoted" value="'a b'"/>
  <xacro:property name="small" value="1E-5"/>
  <xacro:property name="empty" value=""/>
  <xacro:property name="joined" value="${1}${2}"/>
  <literals flag="${flag}" serial="${serial}" padded="${padded}" long="${long + 1}" quoted="${quoted}"
            small="${small}" empty="${empty == ''}" joined="${joined + 1}"/>

  <xacro:property name="depth" default="9"/>
  <xacro:property name="height" default="${depth + 1}"/>
  <xacro:property name="${'com' + 'puted'}" value="${[1, 2.0, 'x']}"/>
  <defaults depth="${depth}" height="${height}" computed="${computed}" item="${computed[1]}"/>
  <xacro:property name="depth" remove="true"/>
  <xacro:property name="depth" default="9"/>
  <removed depth="${depth}" defined="${'depth' in python.vars()} ${'other' in python.vars()}"/>

  <xacro:property name="pi" value="3.14"/>
  <shadowed pi="${pi} ${math.pi}" e="${e}"/>

  <xacro:macro name="inner">
    <xacro:property name="up" value="${local + 1}" scope="parent"/>
    <xacro:property name="top" value="${local + 2}" scope="global"/>
    <xacro:property name="height" value="0"/>
  </xacro:macro>
  <xacro:macro name="outer" params="local">
    <before top="${top}"/>
    <xacro:inner/>
    <after up="${up}" top="${top}" height="${height}"/>
  </xacro:macro>
  <xacro:property name="top" value="0"/>
  <xacro:outer local="10"/>
  <outside top="${top}" up="${'up' in python.vars()}"/>

  <xacro:property name="pose"><origin z="${z}"/><axis/></xacro:property>
  <xacro:property name="z" value="4"/>
  <block><xacro:insert_block name="pose"/></block>
</robot>
