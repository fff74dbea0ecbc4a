<robot><first radius="${radius}"/></robot>
