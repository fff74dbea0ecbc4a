<robot name="$(arg given)" xmlns:xacro="http://www.ros.org/wiki/xacro" xacro:targetNamespace="urn:robot">
  <xacro:arg name="given" default="ignored"/>
  <xacro:arg name="count" default="${1 + 2}"/>
  <xacro:arg name="side" default="$(arg given)_left"/>
  <xacro:arg name="on" default="True"/>
  <xacro:property name="which" value="count"/>
  <args given="$(arg given)" side="$(arg side)" sum="${$(arg count) + 1}" named="$(arg ${which})"
        text="${'$(arg side)'.upper()}" call="${xacro.arg('count') * 2}" eval="$(eval count * 1.5 if on == true else pi)"/>
  <env set="$(env XACRO_TEST_SET)" optional="$(optenv XACRO_TEST_SET no)" unset="$(optenv XACRO_TEST_UNSET a  b)" bare="$(optenv XACRO_TEST_UNSET)"/>
  <escapes a="$${x}" b="$$(arg x)" c="$$${x}" d="5$ or $$5 $" e="{${1}}" xacro:dropped="1"/>
  <numbers a="${1/2} ${4/2} ${7//2} ${2**-1} ${1e-5} ${1e16} ${0.1 + 0.2}" b="${sin(pi)} ${radians(30)} ${math.atan2(1, 2)}"
           c="${'%.3f' % (1/3)} ${round(2.675, 2)} ${0 &lt; 1 &lt; 2} ${None}" d="${' '.join(str(x / 2) for x in python.range(3))}"/>
  <xacro:property name="pattern" value="{:03d}_{}"/>
  <text>  ${pattern.format(7, 'x')} &amp; <![CDATA[<${as written}>]]></text>
  <tokens a="${xacro.tokenize('a, b;c')}" b="${xacro.tokenize('a//b', sep='/', skip_empty=False)}" c="${xacro.dotify(dict(k=dict(j=1))).k.j}"/>

  <xacro:if value="true"><yes n="1"/></xacro:if>
  <xacro:if value="False"><no/></xacro:if>
  <xacro:if value="2"><yes n="2"/></xacro:if>
  <xacro:if value="${[]}"><no a="${never}"/></xacro:if>
  <xacro:if value="$(arg on)"><xacro:property name="inside" value="3"/></xacro:if>
  <xacro:unless value="0"><yes n="${inside}"/></xacro:unless>
  <xacro:unless value="${0.5}"><no/></xacro:unless>

  <xacro:element xacro:name="${which}_tag" a="${1 + 1}">
    <xacro:attribute name="${which}" value="$(arg count)"/>
    <child/>
  </xacro:element>

  <!-- ${not evaluated} -->
  <!-- xacro:eval-comments -->
  <!-- ${1 + 1} -->
  <stop/>
  <!-- ${not evaluated} -->
</robot>
