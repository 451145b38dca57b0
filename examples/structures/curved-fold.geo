// A sheet with a crease along a circular arc. gmsh -2 curved-fold.geo
h = 0.09;
Point(1) = {-1, -0.55, 0, h}; Point(2) = {1, -0.55, 0, h}; Point(3) = {1, -0.2, 0, h};
Point(4) = {1, 0.55, 0, h}; Point(5) = {-1, 0.55, 0, h}; Point(6) = {-1, -0.2, 0, h};
Point(7) = {0, 0.2, 0, h}; Point(8) = {0, -1.25, 0, h};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 6}; Line(6) = {6, 1};
Circle(7) = {6, 8, 7}; Circle(8) = {7, 8, 3};
Curve Loop(1) = {1:6};
Plane Surface(1) = {1};
Curve{7, 8} In Surface{1};
Physical Surface("sheet") = {1};
Physical Curve("crease") = {7, 8};
Physical Point("ends") = {3, 6};
Physical Point("end") = {6};
Physical Point("apex") = {7};
