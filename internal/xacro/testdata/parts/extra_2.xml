<robot><second/></robot>
