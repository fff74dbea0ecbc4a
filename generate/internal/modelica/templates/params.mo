record {{.Class}} "Written by urdf2sim, and replaced by its updates"
  extends {{.Extends}};
  annotation (preferredView = "text");
end {{.Class}};
