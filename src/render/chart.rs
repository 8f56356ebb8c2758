//! What the flat pictures share: an area with margins for labels, and axes that zoom sideways.

use super::canvas::{Area, Canvas};
use super::palette::{BACKGROUND, FAINT_TEXT};
use super::view::Axis;
use super::{Lens, Point, View};
use crate::finding::Clock;
use std::ops::Range;

pub struct Chart {
    pub area: Area,
    pub letter: f64,
    pub zoom: f64,
    pub x: Axis,
    pub y: Axis,
}

impl Chart {
    /// `margins` are left, top, right and bottom, in letters. Zoomed in fully, the picture is `widest` pixels across.
    pub fn new(view: View, margins: [f64; 4], widest: f64) -> Self {
        let area = view.inset(margins);
        let zoom = view.zoom.min(widest / (area.right - area.left)).max(1.0);
        Self {
            area,
            letter: view.letter(),
            zoom,
            x: Axis::new(area.left, area.right, zoom, view.x),
            y: Axis::new(area.top, area.bottom, 1.0, 0.5),
        }
    }

    /// The point at a pixel, unless that is in a margin.
    pub fn inside(&self, (x, y): Point) -> Option<Point> {
        let Area { left, top, right, bottom } = self.area;
        ((left..right).contains(&x) && (top..bottom).contains(&y)).then(|| self.point_at((x, y)))
    }

    pub fn columns(&self, canvas: &Canvas) -> Range<usize> {
        (self.area.left as usize).min(canvas.width)..(self.area.right as usize).min(canvas.width)
    }

    pub fn rows(&self, canvas: &Canvas) -> Range<usize> {
        (self.area.top as usize).min(canvas.height)..(self.area.bottom as usize).min(canvas.height)
    }

    /// The pixels of a part of the picture.
    pub fn area_of(&self, (left, right): Point, (top, bottom): Point) -> Area {
        Area {
            left: self.x.pixel(left),
            top: self.y.pixel(top),
            right: self.x.pixel(right),
            bottom: self.y.pixel(bottom),
        }
    }

    /// Clears the margins, and writes as many of the labels as have room: `side` by their y, `foot` by their x.
    pub fn label(&self, canvas: &mut Canvas, side: &[(f64, String)], foot: &[(f64, String)]) {
        let (Area { left, top, right, bottom }, letter) = (self.area, self.letter);
        let whole = Area { left: 0.0, top: 0.0, right: canvas.width as f64, bottom: canvas.height as f64 };
        for margin in [
            Area { right: left, ..whole },
            Area { left: right, ..whole },
            Area { bottom: top, ..whole },
            Area { top: bottom, ..whole },
        ] {
            canvas.fill(margin, BACKGROUND);
        }
        let mut last = f64::MIN;
        for (y, text) in side.iter().filter(|(y, _)| (top..=bottom).contains(y)) {
            if (y - last).abs() >= 1.25 * letter {
                canvas.text(text, (left - letter / 2.0, *y), 1.0, letter, FAINT_TEXT);
                last = *y;
            }
        }
        let widest = foot.iter().map(|(_, text)| text.len()).max().unwrap_or(0) as f64 * letter;
        for (x, text) in foot.iter().filter(|(x, _)| (left..=right).contains(x)) {
            if (x - last).abs() >= widest + letter || Some(x) == foot.first().map(|(x, _)| x) {
                canvas.text(text, (x.min(whole.right - widest / 2.0), bottom + 1.25 * letter), 0.5, letter, FAINT_TEXT);
                last = *x;
            }
        }
    }

    /// Labels for the foot, evenly spaced, with the time at each share of the picture.
    pub fn times(&self, time_at: &dyn Fn(f64) -> Clock) -> Vec<(f64, String)> {
        let (Area { left, right, .. }, step) = (self.area, 12.0 * self.letter);
        let time = |x: f64| time_at(self.x.share(x).clamp(0.0, 1.0));
        let tenths_would_repeat = (time(right).0.abs_diff(time(left).0) as f64) * step < 200.0 * (right - left);
        let label = |x: f64| (x, if tenths_would_repeat { format!("{:#}", time(x)) } else { time(x).to_string() });
        (left as usize..right as usize).step_by(step as usize).map(|x| label(x as f64)).collect()
    }
}

impl Lens for Chart {
    fn camera(&self) -> (f64, Point) {
        (self.zoom, (self.x.centre, self.y.centre))
    }

    fn point_at(&self, (x, y): Point) -> Point {
        (self.x.share(x), self.y.share(y))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_close_together_show_milliseconds() {
        let chart = Chart::new(View::new(crate::render::Picture::Tape, 960, 100), [0.0; 4], 0.0);
        let second = |milliseconds: f64| chart.times(&|share| Clock((share * milliseconds).round() as u64)).remove(1).1;
        assert_eq!([second(623_000.0), second(50.0)], ["1:02.3", "0:00.005"]);
    }
}
