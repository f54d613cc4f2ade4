// A 3 × 1 section in the x–z plane: a square of quadrilaterals, and two of triangles.
Point(1) = {0, 0, 0, 0.6};
edge[] = Extrude {0, 0, 1} { Point{1}; Layers{2}; };
first[] = Extrude {1, 0, 0} { Curve{edge[1]}; Layers{2}; Recombine; };
second[] = Extrude {2, 0, 0} { Curve{first[0]}; };
e = 1e-6;

Physical Surface("bricks", 1) = {first[1]};
Physical Surface("rest", 2) = {second[1]};
Physical Curve("top", 7) = Curve In BoundingBox {-e, -e, 1 - e, 3 + e, e, 1 + e};
Physical Curve("wall", 8) = {first[0]};
