//! A mesh of quadratic triangles, and the curves that bound it.

use kurbo::Point;

use crate::tooth::Piece;

/// A stretch of an exact curve in a closed, counter-clockwise boundary. Its parameter is 0 to 1.
#[derive(Clone, Copy, Debug)]
pub(super) struct Border {
    pub piece: Piece,
    /// The part of the piece.
    pub range: (f64, f64),
}

impl Border {
    pub fn new(piece: Piece) -> Self {
        Self { piece, range: (0.0, 1.0) }
    }

    fn on_piece(&self, t: f64) -> f64 {
        self.range.0 + t * (self.range.1 - self.range.0)
    }

    pub fn at(&self, t: f64) -> Point {
        self.piece.at(self.on_piece(t)).point
    }

    /// Negative where the boundary is hollow.
    pub fn curvature(&self, t: f64) -> f64 {
        self.piece.at(self.on_piece(t)).curvature
    }

    pub fn length(&self) -> f64 {
        self.at(0.0).distance(self.at(0.5)) + self.at(0.5).distance(self.at(1.0))
    }

    pub fn split(self, t: f64) -> [Self; 2] {
        let middle = self.on_piece(t);
        [(self.range.0, middle), (middle, self.range.1)].map(|range| Self { range, ..self })
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Mesh {
    /// The corners come first.
    pub nodes: Vec<Point>,
    pub corner_count: usize,
    /// Three corners counter-clockwise, then the middles of the sides that start at each.
    pub elements: Vec<[usize; 6]>,
    /// For each border, its nodes from end to end, corner and middle by turns, with their parameters.
    pub(super) along: Vec<Vec<(usize, f64)>>,
}

impl Mesh {
    /// Puts the boundary's nodes on `borders`. A border's last node is the next one's first.
    pub(super) fn fit_to(&mut self, borders: &[Border]) {
        for (nodes, border) in self.along.iter().zip(borders) {
            for &(node, t) in &nodes[..nodes.len() - 1] {
                self.nodes[node] = border.at(t);
            }
        }
    }

    pub fn points_of(&self, element: &[usize; 6]) -> [Point; 6] {
        element.map(|node| self.nodes[node])
    }

    /// The boundary's nodes in order.
    pub fn outline(&self) -> impl Iterator<Item = Point> {
        self.along.iter().flat_map(|nodes| &nodes[1..]).map(|&(node, _)| self.nodes[node])
    }
}
