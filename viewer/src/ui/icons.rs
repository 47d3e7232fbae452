//! Small line icons, drawn so that they are sharp at any scale and need no font.

use std::f32::consts::TAU;

use eframe::egui::{Color32, Painter, Pos2, Shape, Stroke, Vec2, vec2};

#[derive(Clone, Copy)]
pub enum Icon {
    Tree,
    Undo,
    Redo,
    Split,
    Home,
    Magnifier,
    Theme,
    Help,
    Close,
    Play,
    Pause,
    Collapsed,
    Expanded,
    Up,
    Back,
    Pencil,
}

impl Icon {
    /// Paints the icon about 14 points wide.
    pub fn paint(self, painter: &Painter, center: Pos2, color: Color32) {
        let stroke = Stroke::new(1.5, color);
        let place = |points: &[[f32; 2]]| {
            points.iter().map(|&[x, y]| center + vec2(x, y)).collect::<Vec<_>>()
        };
        let line = |points: &[[f32; 2]]| Shape::line(place(points), stroke);
        let solid = |points: &[[f32; 2]]| Shape::convex_polygon(place(points), color, Stroke::NONE);
        let turn = |side: f32| {
            let hook: Vec<_> = [[-6.0, -2.0]]
                .into_iter()
                .chain(arc([2.0, 1.5], 3.5, -0.25, 0.25))
                .chain([[-1.0, 5.0]])
                .collect();
            let mirrored = |points: &[[f32; 2]]| {
                line(&points.iter().map(|[x, y]| [x * side, *y]).collect::<Vec<_>>())
            };
            vec![mirrored(&hook), mirrored(&[[-2.5, -5.5], [-6.0, -2.0], [-2.5, 1.5]])]
        };
        painter.extend(match self {
            Self::Tree => vec![
                solid(&[[0.0, -9.0], [5.0, -1.0], [-5.0, -1.0]]),
                solid(&[[0.0, -5.0], [7.0, 5.0], [-7.0, 5.0]]),
                line(&[[0.0, 5.0], [0.0, 8.5]]),
            ],
            Self::Undo => turn(1.0),
            Self::Redo => turn(-1.0),
            Self::Split => vec![
                Shape::closed_line(
                    place(&[[-7.0, -5.5], [7.0, -5.5], [7.0, 5.5], [-7.0, 5.5]]),
                    stroke,
                ),
                line(&[[0.0, -5.5], [0.0, 5.5]]),
            ],
            Self::Home => [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]]
                .map(|[x, y]| line(&[[2.0 * x, 6.0 * y], [6.0 * x, 6.0 * y], [6.0 * x, 2.0 * y]]))
                .into(),
            Self::Magnifier => vec![
                Shape::circle_stroke(center - Vec2::splat(1.5), 4.2, stroke),
                line(&[[2.0, 2.0], [6.0, 6.0]]),
            ],
            Self::Theme => vec![
                Shape::circle_stroke(center, 5.8, stroke),
                solid(&arc([0.0, 0.0], 6.0, -0.25, 0.25)),
            ],
            Self::Help => vec![
                line(&[arc([0.0, -3.0], 3.3, -0.5, 0.15), vec![[0.0, 1.0], [0.0, 3.0]]].concat()),
                Shape::circle_filled(center + vec2(0.0, 6.0), 1.1, color),
            ],
            Self::Close => {
                vec![line(&[[-4.0, -4.0], [4.0, 4.0]]), line(&[[-4.0, 4.0], [4.0, -4.0]])]
            }
            Self::Play => vec![solid(&[[-4.0, -6.0], [6.0, 0.0], [-4.0, 6.0]])],
            Self::Pause => [-4.5, 1.5]
                .map(|x| solid(&[[x, -5.5], [x + 3.0, -5.5], [x + 3.0, 5.5], [x, 5.5]]))
                .into(),
            Self::Collapsed => vec![line(&[[-2.0, -4.0], [2.0, 0.0], [-2.0, 4.0]])],
            Self::Expanded => vec![line(&[[-4.0, -2.0], [0.0, 2.0], [4.0, -2.0]])],
            Self::Up => vec![line(&[[-4.0, 2.0], [0.0, -2.0], [4.0, 2.0]])],
            Self::Back => vec![
                line(&[[-1.0, -5.0], [-6.0, 0.0], [-1.0, 5.0]]),
                line(&[[-6.0, 0.0], [6.0, 0.0]]),
            ],
            Self::Pencil => vec![Shape::closed_line(
                place(&[[-5.0, 5.0], [-4.3, 1.7], [2.8, -5.4], [5.4, -2.8], [-1.7, 4.3]]),
                stroke,
            )],
        });
    }
}

/// Points on a circle between two angles, given in turns.
fn arc([x, y]: [f32; 2], radius: f32, from: f32, to: f32) -> Vec<[f32; 2]> {
    let angles = (0..=12u8).map(|step| TAU * (from + (to - from) * f32::from(step) / 12.0));
    angles.map(|angle| [x + radius * angle.cos(), y + radius * angle.sin()]).collect()
}
