<package format="3">
  <!-- <name>not_this</name> -->
  <name>language</name>
</package>
