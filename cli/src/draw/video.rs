//! MP4, through the user's ffmpeg.

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail};

use super::animation::Film;
use crate::interrupt;

/// Fails at once, and not after the analysis, if there is no ffmpeg.
pub(super) fn check_ffmpeg() -> Result<()> {
    if Command::new("ffmpeg").arg("-version").output().is_err() {
        bail!(
            "MP4 needs the ffmpeg program, which is not on the PATH; install it, or write .gif or .apng"
        );
    }
    Ok(())
}

/// What every player can show: BT.709 with halved color resolution. That needs even sides, so an
/// odd one repeats its last pixels.
fn filters(size: [u32; 2]) -> String {
    let [right, bottom] = size.map(|side| side % 2);
    format!(
        "format=gbrp,pad=iw+{right}:ih+{bottom},fillborders=right={right}:bottom={bottom}:mode=smear,\
         scale=out_color_matrix=bt709:out_range=tv,format=yuv420p,\
         setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709"
    )
}

pub(super) fn mp4(film: &Film) -> Result<Vec<u8>> {
    // Shielded so that the folder is removed after Ctrl-C, which the film checks for at each frame.
    interrupt::shielded(|| {
        let folder = tempfile::tempdir().context("cannot make a temporary folder")?;
        let (video, log) = (folder.path().join("film.mp4"), folder.path().join("log"));
        let [width, height] = film.size();
        let mut ffmpeg = Command::new("ffmpeg")
            .args(["-loglevel", "error", "-f", "rawvideo", "-pixel_format", "rgba"])
            .args([
                "-video_size",
                &format!("{width}x{height}"),
                "-framerate",
                &film.fps.to_string(),
                "-i",
                "-",
            ])
            .args([
                "-vf",
                &filters([width, height]),
                "-colorspace",
                "bt709",
                "-color_primaries",
                "bt709",
            ])
            .args(["-color_trc", "bt709", "-color_range", "tv", "-movflags", "+faststart"])
            .arg(&video)
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(fs::File::create(&log)?)
            .spawn()
            .context("cannot start ffmpeg")?;
        let mut pipe = ffmpeg.stdin.take().expect("standard input is piped");
        let played = film.play(|image| {
            pipe.write_all(image.bytes()).or_else(|_| bail!("ffmpeg stopped reading"))
        });
        drop(pipe);
        let report = if ffmpeg.wait()?.success() {
            None
        } else {
            Some(fs::read_to_string(&log).unwrap_or_default())
        };
        match (played, report) {
            (Ok(()), None) => Ok(fs::read(&video)?),
            (Err(error), None) => Err(error),
            (played, Some(report)) => bail!(
                "{}: {}",
                played.err().map_or("ffmpeg failed".into(), |error| error.to_string()),
                report.trim()
            ),
        }
    })
}
