//! Lines of results over a key, and a tooth small enough for a list.

use kurbo::{Affine, Point, Rect};

use super::axes::{Axes, Axis};
use super::pen::{BLUE, Dash, Pen, series};
use super::scene::{Align, Mark, Scene, text_width};
use crate::tooth::Tooth;
use crate::{solve, text};

#[derive(Clone, Debug)]
pub(crate) struct Plot {
    pub title: String,
    pub x_title: String,
    pub y_title: String,
    /// As they were typed. If any is a word, they are set out evenly.
    pub x: Vec<(Option<f64>, String)>,
    /// A name, and a value at each x or a gap.
    pub lines: Vec<(String, Vec<Option<f64>>)>,
}

/// As many as there are pens to tell them apart.
const MOST_NAMED: usize = 21;

impl Plot {
    pub fn scene(&self) -> Scene {
        let numbers: Option<Vec<f64>> = self.x.iter().map(|x| x.0).collect();
        let places = numbers.clone().unwrap_or_else(|| (0..self.x.len()).map(|i| i as f64).collect());
        let values = || self.lines.iter().flat_map(|line| &line.1);
        let x = if numbers.is_some() { Axis::covering(places.iter().copied()) } else { Axis::of_words(self.x.len()) };
        let axes = Axes { area: Rect::new(0.0, 0.0, 160.0, 90.0), x, y: Axis::covering(values().flatten().copied()) };

        let mut scene = Scene::new(&self.title);
        axes.draw_y(&mut scene, &self.y_title);
        if numbers.is_some() {
            axes.draw_x(&mut scene, &self.x_title);
        } else {
            let room = 160.0 / self.x.len() as f64;
            for (place, (_, word)) in places.iter().zip(&self.x) {
                scene.sized_label(
                    Pen::NOTE,
                    (axes.at(*place, 0.0).x, -3.5),
                    Align::Middle,
                    (room / text_width(word, 1.1)).min(3.2),
                    word,
                );
            }
            axes.draw_frame(&mut scene, &self.x_title);
        }
        let mut order: Vec<usize> = (0..places.len()).collect();
        order.sort_by(|&a, &b| places[a].total_cmp(&places[b]));
        for (i, (_, line)) in self.lines.iter().enumerate() {
            let points: Vec<Option<Point>> = order.iter().map(|&at| Some(axes.at(places[at], line[at]?))).collect();
            for run in points.split(Option::is_none).map(|run| run.iter().flatten().copied().collect::<Vec<_>>()) {
                run.iter()
                    .filter(|_| places.len() <= 40 || run.len() == 1)
                    .for_each(|&point| scene.dot(series(i + 1).dashed(Dash::Solid), point));
                if run.len() > 1 {
                    scene.add(series(i + 1), Mark::Polyline(run));
                }
            }
        }
        let named = self.lines.iter().take(MOST_NAMED).enumerate().filter(|_| self.lines.len() > 1);
        scene.legend(
            &named.map(|(i, line)| (series(i + 1), text::shortened(&line.0, 70))).collect::<Vec<_>>(),
            Point::new(-8.0, -17.0),
            175.0,
        );
        let gaps = values().filter(|value| value.is_none()).count();
        let notes = [
            (gaps > 0).then(|| format!("Points left out: {gaps}. sweep.csv has the reasons.")),
            (self.lines.len() > MOST_NAMED).then(|| format!("Only the first {MOST_NAMED} lines are named.")),
        ];
        notes
            .into_iter()
            .flatten()
            .for_each(|note| scene.label(Pen::NOTE, (-8.0, scene.bounds().y0 - 4.0), Align::Start, note));
        scene.sized_label(Pen::WORDS, (-8.0, 104.0), Align::Start, 4.2, text::shortened(&self.title, 70));
        scene
    }
}

/// Three teeth, about 24 mm wide.
pub(crate) fn thumbnail(tooth: &Tooth) -> Scene {
    let (blank, pitch, pieces) = (tooth.proportions.blank(), tooth.proportions.pitch_angle(), tooth.pieces());
    let zoom = 7.0 / (pitch * blank.arm(tooth.proportions.tip_radius));
    let one: Vec<Point> = pieces
        .iter()
        .flat_map(|piece| {
            solve::steps(0.0, 1.0, if piece.as_arc().is_some() { 3 } else { 6 }).skip(1).map(|t| piece.at(t).point)
        })
        .collect();
    let view = Affine::scale(zoom) * blank.to_file() * Affine::translate((0.0, -tooth.proportions.tip_radius));
    let points =
        [-pitch, 0.0, pitch].into_iter().flat_map(|turn| one.iter().map(move |&point| view * blank.turn(turn) * point));
    let mut scene = Scene::new("Three teeth");
    scene.add(Pen::new("OUTLINE", BLUE, 0.3), Mark::Polyline(points.collect()));
    scene
}
