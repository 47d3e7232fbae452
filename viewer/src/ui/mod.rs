//! The window. Each part reads the session and answers with actions; none changes it.

mod app;
mod canvas;
mod chooser;
mod design;
mod details;
mod dialogs;
mod explorer;
mod failures;
mod fonts;
mod help;
mod icons;
mod inspector;
mod keys;
mod outline;
mod overlays;
mod overview;
mod pointer;
mod reader;
mod results;
mod row;
mod style;
mod surface;
mod timeline;
mod toolbar;
mod widgets;

pub use app::App;
pub use surface::DeviceLoss;
