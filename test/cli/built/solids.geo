// Three unit cubes in a row: of hexahedra, of prisms, and of tetrahedra with pyramids at their side.
Point(1) = {0, 0, 0, 0.6};
edge[] = Extrude {0, 1, 0} { Point{1}; Layers{2}; };
bricks[] = Extrude {1, 0, 0} { Curve{edge[1]}; Layers{2}; Recombine; };
wedges[] = Extrude {1, 0, 0} { Curve{bricks[0]}; Layers{2}; };
first[] = Extrude {0, 0, 1} { Surface{bricks[1]}; Layers{2}; Recombine; };
second[] = Extrude {0, 0, 1} { Surface{wedges[1]}; Layers{2}; Recombine; };
e = 1e-6;
side[] = Surface In BoundingBox {2 - e, -e, -e, 2 + e, 1 + e, 1 + e};
third[] = Extrude {1, 0, 0} { Surface{side[0]}; };

Physical Volume("bricks", 1) = {first[1]};
Physical Volume("rest", 2) = {second[1], third[1]};
Physical Surface("top", 7) = Surface In BoundingBox {-e, -e, 1 - e, 3 + e, 1 + e, 1 + e};
Physical Surface("wall", 8) = {side[0]};
