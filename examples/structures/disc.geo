// The unit disc, finer towards its rim. gmsh -2 disc.geo
SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 0, 1};
Field[1] = MathEval;
Field[1].F = "0.2 - 0.13 * (x^2 + y^2)";
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Physical Surface("disc") = {1};
