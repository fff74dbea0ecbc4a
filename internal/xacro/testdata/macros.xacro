<robot name="r" xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:property name="size" value="2"/>
  <!-- This comment goes with its macro. -->
  <xacro:macro name="defaults" params="a b:=1 c=x  d:='0 0 1' e:=${size * 2} size:=^ f:=^|${size + 1}
                                       g:='' h:=&quot;p q&quot; i := $(optenv XACRO_TEST_UNSET n o)">
    <out a="${a}" b="${b + 1}" c="${c}" d="${d}" e="${e}" size="${size}" f="${f}" g="${g}" h="${h}" i="${i}"/>
  </xacro:macro>
  <!-- This comment stays. -->

  <xacro:defaults a="1.50"/>
  <xacro:defaults a="'007'" b="${size}" size="5" f="false" d="${(1, 2)}"/>

  <xacro:macro name="wrap" params="name *first **rest *last">
    <link name="${name}">
      <xacro:insert_block name="last"/>
      <xacro:insert_block name="rest"/>
      <xacro:insert_block name="first"/>
      <xacro:insert_block name="first"/>
    </link>
  </xacro:macro>
  <xacro:macro name="forward" params="name *origin">
    <xacro:wrap name="${name}_link">
      <xacro:insert_block name="origin"/>
      <group><one of="${name}"/><xacro:if value="${size > 1}"><two/></xacro:if></group>
      <late text="$${name}"/>
    </xacro:wrap>
  </xacro:macro>
  <xacro:forward name="arm"><origin xyz="0 0 ${size}"/></xacro:forward>

  <xacro:macro name="count" params="n">
    <xacro:if value="${n}"><down n="${n}"/><xacro:count n="${n - 1}"/><up n="${n}"/></xacro:if>
  </xacro:macro>
  <xacro:count n="2"/>
  <xacro:macro name="each" params="items:=^">
    <xacro:if value="${items}"><item name="${items.pop(0)}"/><xacro:each/></xacro:if>
  </xacro:macro>
  <xacro:each items="${'a b c'.split()}"/>
  <xacro:call macro="${'co' + 'unt'}" n="1"/>

  <xacro:macro name="sees"><seen hidden="${hidden}"/></xacro:macro>
  <xacro:macro name="defines" params="hidden">
    <xacro:macro name="count" params="n"><local n="${n}"/></xacro:macro>
    <xacro:sees/>
    <xacro:count n="1"/>
  </xacro:macro>
  <xacro:defines hidden="yes"/>
  <xacro:count n="1"/>

  <xacro:macro name="word" params="w">${w}</xacro:macro>
  <words><xacro:word w="1"/> <xacro:word w="2"/></words>
  <xacro:macro name="vendor" xmlns:v="urn:vendor"><v:tag/></xacro:macro>
  <xacro:vendor/>
</robot>
