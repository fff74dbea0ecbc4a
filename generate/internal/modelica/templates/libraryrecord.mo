record {{.Class}} "A URDF robot for URDFModelica.Robot.Robot. Written by urdf2sim"
  extends {{.Extends}};
  annotation (preferredView = "text");
end {{.Class}};
