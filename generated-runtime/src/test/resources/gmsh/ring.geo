// The .msh files beside this one are what Gmsh 4.8.4 makes of it, with the options in their names.
For i In {0:3}
  Point(1 + i) = {2 * Cos(i * Pi / 2), 2 * Sin(i * Pi / 2), 0, 1.5};
  Point(5 + i) = {Cos(i * Pi / 2), Sin(i * Pi / 2), 0, 1.5};
EndFor
For i In {0:3}
  Line(1 + i) = {1 + i, 1 + (i + 1) % 4};
  Line(5 + i) = {5 + i, 5 + (i + 1) % 4};
EndFor
Curve Loop(1) = {1:4};
Curve Loop(2) = {5:8};
Plane Surface(1) = {1, 2};
Plane Surface(2) = {2};
Physical Point("tip", 1) = {1};
Physical Curve("outer rim", 1) = {1, -2, 3, 4};
Physical Curve(7) = {5:8};
Physical Surface("core", 1) = {2};
Physical Surface("all", 2) = {1, 2};
