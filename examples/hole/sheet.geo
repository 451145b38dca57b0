// A Miura sheet with a round hole and a tab on either side. To mesh it: gmsh -2 sheet.geo
size = 0.08;
Point(1) = {-0.8, -0.8, 0, size};    Point(2) = {0.8, -0.8, 0, size};
Point(3) = {0.8, -0.2, 0, size / 2}; Point(4) = {1, -0.2, 0, size};
Point(5) = {1, 0.2, 0, size};        Point(6) = {0.8, 0.2, 0, size / 2};
Point(7) = {0.8, 0.8, 0, size};      Point(8) = {-0.8, 0.8, 0, size};
Point(9) = {-0.8, 0.2, 0, size / 2}; Point(10) = {-1, 0.2, 0, size};
Point(11) = {-1, -0.2, 0, size};     Point(12) = {-0.8, -0.2, 0, size / 2};
For i In {1:12}
  Line(i) = {i, i % 12 + 1};
EndFor
Line(13) = {3, 6};
Line(14) = {9, 12};

Point(20) = {0, 0, 0, size};
For i In {0:3}
  Point(21 + i) = {0.3 * Cos(i * Pi / 2), 0.3 * Sin(i * Pi / 2), 0, size * 2 / 3};
EndFor
For i In {0:3}
  Circle(21 + i) = {21 + i, 20, 21 + (i + 1) % 4};
EndFor

Curve Loop(1) = {1, 2, 13, 6, 7, 8, 14, 12};
Curve Loop(2) = {21:24};
Curve Loop(3) = {3, 4, 5, -13};
Curve Loop(4) = {9, 10, 11, -14};
Plane Surface(1) = {1, 2};
Plane Surface(2) = {3};
Plane Surface(3) = {4};

Physical Curve("left") = {10};
Physical Curve("right") = {4};
Physical Curve("hole") = {21:24};
Physical Surface("body") = {1};
Physical Surface("tabs") = {2, 3};
