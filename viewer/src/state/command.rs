//! The command line that draws what a pane shows.

use sylva_render::Camera;
use sylva_views::{Frame, Spec};

use super::selection::filter_for;
use super::{Range, Session, Source};

/// The `sylva draw` command for the active pane, quoted for a POSIX shell.
pub fn draw_command(session: &Session) -> Option<String> {
    let project = session.project()?;
    let (spec, frame) = (session.themed(session.spec()), session.still_frame());
    let mut words = vec!["sylva".into(), "draw".into(), spec.view().name().into()];
    match session.saved_map() {
        Some(path) => words.push(path.to_string_lossy().into_owned()),
        None => words.extend(source_words(&project.source)),
    }
    words.extend(spec_words(&spec));
    words.extend(frame_words(&frame));
    if session.duration().is_some() {
        words.extend(["--at".into(), frame.time.to_string()]);
    }
    if let Some(items) = &frame.highlight {
        words.extend(["--highlight".into(), filter_for(items, &project.dataset)]);
    }
    words.extend(["-o".into(), format!("{}.png", spec.view())]);
    Some(words.iter().map(|word| shell_quoted(word)).collect::<Vec<_>>().join(" "))
}

fn source_words(source: &Source) -> Vec<String> {
    let mut words = vec![source.path.to_string_lossy().into_owned()];
    if let Some(Range { from, to, steps }) = &source.range {
        let given = [("--from", from), ("--to", to), ("--series", steps)]
            .into_iter()
            .filter(|(_, value)| !value.is_empty());
        words.extend(given.flat_map(|(flag, value)| [flag.into(), value.clone()]));
    } else {
        let files = source.joins.iter().map(|file| file.to_string_lossy().into_owned());
        words.extend(files.flat_map(|file| ["--join".into(), file]));
    }
    words
}

fn spec_words(spec: &Spec) -> impl Iterator<Item = String> {
    let single = [("--preset", spec.preset()), ("--filter", spec.filter())];
    let single = single.into_iter().filter_map(|(flag, value)| Some((flag, value?.to_owned())));
    let encodings =
        spec.encodings().map(|(channel, encoding)| ("--encode", format!("{channel}={encoding}")));
    let options = spec.options().map(|(name, value)| ("--set", format!("{name}={value}")));
    single.chain(encodings).chain(options).flat_map(|(flag, value)| [flag.to_owned(), value])
}

fn frame_words(frame: &Frame) -> Vec<String> {
    let list = |numbers: &[f32]| numbers.iter().map(f32::to_string).collect::<Vec<_>>().join(",");
    let mut words = vec!["--size".into(), format!("{}x{}", frame.size[0], frame.size[1])];
    if let Some(Camera {
        target: [x, y, z],
        yaw,
        pitch,
        distance,
        field_of_view,
        shift: [right, down],
        ..
    }) = frame.camera
    {
        let [yaw, pitch, field_of_view] = [yaw, pitch, field_of_view].map(f32::to_degrees);
        words.push(format!(
            "--camera={}",
            list(&[x, y, z, yaw, pitch, distance, field_of_view, right, down])
        ));
    }
    if frame.zoom != 1.0 || frame.pan != [0.0; 2] {
        words.push(format!("--zoom={}", list(&[frame.zoom, frame.pan[0], frame.pan[1]])));
    }
    words
}

pub fn shell_quoted(word: &str) -> String {
    let is_plain =
        |character: char| character.is_ascii_alphanumeric() || "-_=./,:+@".contains(character);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.into()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
