//! Joins polylines that come in any order and direction, with small gaps.

use std::collections::{HashMap, HashSet};

use kurbo::Point;

use crate::plane::length;

/// Each line comes with the number of its layer.
pub(super) fn join(mut lines: Vec<(usize, Vec<Point>)>) -> Vec<Vec<Point>> {
    lines.retain(|(_, line)| length(line) > 0.0);
    // A curve that is drawn twice would only join its own twin.
    let mut seen = HashSet::new();
    lines.retain(|(_, line)| {
        let sum = |a: usize, b: usize| [line[a].x + line[b].x, line[a].y + line[b].y].map(f64::to_bits);
        seen.insert((sum(0, line.len() - 1), sum((line.len() - 1) / 2, line.len() / 2), length(line).to_bits() >> 12))
    });
    let (layers, mut lines): (Vec<usize>, Vec<Vec<Point>>) = lines.into_iter().unzip();
    let lengths: Vec<f64> = lines.iter().map(|line| length(line)).collect();
    let mut sorted = lengths.clone();
    sorted.sort_by(f64::total_cmp);
    let partners = partners(&lines, &layers, &lengths, sorted.get(sorted.len() / 2).copied().unwrap_or(1.0));

    // End 2i is the start of line i. Open chains are walked first, from a free end.
    let (mut chains, ends) = (Vec::new(), 0..2 * lines.len());
    for first in ends.clone().filter(|&end| partners[end].is_none()).chain(ends) {
        let (mut chain, mut next) = (Vec::new(), Some(first));
        while let Some(end) = next.filter(|end| !lines[end / 2].is_empty()) {
            let line = std::mem::take(&mut lines[end / 2]);
            if end % 2 == 0 {
                chain.extend(line)
            } else {
                chain.extend(line.into_iter().rev())
            }
            next = partners[end ^ 1];
        }
        chain.dedup();
        chains.extend((chain.len() > 1).then_some(chain));
    }
    chains
}

/// Pairs the ends, nearest first, in rounds of growing reach.
fn partners(lines: &[Vec<Point>], layers: &[usize], lengths: &[f64], usual_length: f64) -> Vec<Option<usize>> {
    let at = |end: usize| lines[end / 2][end % 2 * (lines[end / 2].len() - 1)];
    let mut partners = vec![None; 2 * lines.len()];
    for reach in [1e-6, 1e-4, 1e-2, 0.05, 0.25].map(|share| share * usual_length) {
        let (mut grid, mut pairs) = (HashMap::<(i64, i64), Vec<usize>>::new(), Vec::new());
        for end in (0..partners.len()).filter(|&end| partners[end].is_none()) {
            let (x, y) = ((at(end).x / reach) as i64, (at(end).y / reach) as i64);
            let cells = (0..9).filter_map(|i| grid.get(&(x.saturating_add(i % 3 - 1), y.saturating_add(i / 3 - 1))));
            let near = cells
                .flat_map(|cell| cell.iter().rev().take(8))
                .map(|&other| (at(end).distance(at(other)), end, other));
            let may_join = |gap: f64, a: usize, b: usize| {
                // A wide gap is still small beside its curves, and lies within one layer.
                let is_gap =
                    layers[a] == layers[b] && gap < (0.15 * lengths[a].min(lengths[b])).max(0.05 * usual_length);
                is_gap || a != b && gap <= 1e-2 * usual_length
            };
            pairs.extend(near.filter(|&(gap, _, other)| gap <= reach && may_join(gap, end / 2, other / 2)));
            grid.entry((x, y)).or_default().push(end);
        }
        // Where a dimension's line starts on a corner, the outline goes on in its own layer and kind.
        let unlikeness = |a: usize, b: usize| {
            (layers[a / 2] != layers[b / 2], (lines[a / 2].len() == 2) != (lines[b / 2].len() == 2))
        };
        pairs.sort_by(|a, b| unlikeness(a.1, a.2).cmp(&unlikeness(b.1, b.2)).then(a.0.total_cmp(&b.0)));
        for (_, a, b) in pairs {
            if partners[a].is_none() && partners[b].is_none() {
                (partners[a], partners[b]) = (Some(b), Some(a));
            }
        }
    }
    partners
}
