//! The wgpu back end. It stays within the limits of WebGL2, where the same shaders also run.

mod passes;
mod pipelines;
mod targets;
mod upload;

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use passes::{Fixtures, Passes};
use pipelines::Pipelines;
use targets::{Sizes, Targets};
use upload::{Device, Emphasis, Uploaded};

use crate::bake::Uniforms;
use crate::frame::Frame;
use crate::{Image, RenderError};

/// Larger pictures are read back in tiles even if the adapter could do without, to save its memory.
const LARGEST_TILE: u32 = 4096;
/// Software drivers hold every triangle of a submission in memory, so they get this many cuboids at a time.
const SOFTWARE_RUN: u32 = 32_768;

#[derive(Debug)]
pub(crate) struct Gpu {
    device: Device,
    pipelines: Pipelines,
    fixtures: Fixtures,
    targets: Option<Targets>,
    uploaded: Option<Uploaded>,
    pub uploads: u64,
}

impl Gpu {
    /// Opens the best adapter. One that is itself software is taken only if `software` allows it.
    pub fn open(software: bool) -> Result<Self, RenderError> {
        let instance = wgpu::Instance::new(
            wgpu::InstanceDescriptor {
                flags: wgpu::InstanceFlags::empty(),
                ..wgpu::InstanceDescriptor::new_without_display_handle()
            }
            .with_env(),
        );
        let options = wgpu::RequestAdapterOptions {
            power_preference: wgpu::PowerPreference::HighPerformance,
            ..Default::default()
        };
        let adapter = pollster::block_on(instance.request_adapter(&options))
            .map_err(|_| RenderError::NoAdapter)?;
        if !software && adapter.get_info().device_type == wgpu::DeviceType::Cpu {
            return Err(RenderError::NoAdapter);
        }
        let required_limits =
            wgpu::Limits::downlevel_webgl2_defaults().using_resolution(adapter.limits());
        let descriptor =
            wgpu::DeviceDescriptor { label: Some("sylva"), required_limits, ..Default::default() };
        let (device, queue) =
            pollster::block_on(adapter.request_device(&descriptor)).map_err(failure)?;
        Self::new(device, queue)
    }

    pub fn new(device: wgpu::Device, queue: wgpu::Queue) -> Result<Self, RenderError> {
        let device = Device { device, queue };
        let (pipelines, fixtures) = caught(&device.device, || {
            Ok((Pipelines::new(&device.device), Fixtures::new(&device)?))
        })?;
        Ok(Self { device, pipelines, fixtures, targets: None, uploaded: None, uploads: 0 })
    }

    pub fn name(&self) -> String {
        self.device.device.adapter_info().name
    }

    pub fn largest_texture(&self) -> u32 {
        self.device.device.limits().max_texture_dimension_2d
    }

    /// Fails as wgpu does when a device is lost while it is waited for.
    #[cfg(test)]
    pub fn lose(&self) -> Result<(), RenderError> {
        caught(&self.device.device, || {
            self.device.device.destroy();
            panic!("Error in Device::poll")
        })
    }

    /// Draws tile by tile and reads the pixels back.
    pub fn render(&mut self, frame: &Frame<'_>) -> Result<Image, RenderError> {
        let largest = self.largest_texture().min(LARGEST_TILE);
        let tile = frame.size.map(|side| side.div_ceil(side.div_ceil(largest)));
        let mut image = Image::new(frame.size[0], frame.size[1]);
        let device = self.device.clone();
        caught(&device.device, || {
            self.draw(frame, tile, |texture, origin| {
                read_back(&device, texture, origin, &mut image)
            })
        })?;
        Ok(image)
    }

    /// Draws in one piece and leaves the picture on the device.
    pub fn render_to_texture(&mut self, frame: &Frame<'_>) -> Result<wgpu::Texture, RenderError> {
        let device = self.device.device.clone();
        caught(&device, || self.draw(frame, frame.size, |_, _| Ok(())))
    }

    /// Hands each finished tile and its origin to `take`, and returns the last.
    fn draw(
        &mut self,
        frame: &Frame<'_>,
        tile: [u32; 2],
        mut take: impl FnMut(&wgpu::Texture, [u32; 2]) -> Result<(), RenderError>,
    ) -> Result<wgpu::Texture, RenderError> {
        let Device { device, queue } = &self.device;
        self.uploaded.take_if(|uploaded| uploaded.stamp != frame.prepared.stamp);
        let uploaded = match &mut self.uploaded {
            Some(uploaded) => uploaded,
            empty => {
                self.uploads += 1;
                empty.insert(Uploaded::new(&self.device, frame)?)
            }
        };
        if uploaded.emphasis.highlight != frame.shot.highlight {
            uploaded.emphasis = Emphasis::new(&self.device, frame)?;
        }
        let sizes = Sizes::new(frame, tile);
        self.targets.take_if(|targets| targets.sizes != sizes);
        let targets = &*self.targets.get_or_insert_with(|| Targets::new(device, sizes));
        let instances = (frame.place_instances().iter().enumerate())
            .filter(|(mesh, placed)| {
                !placed.is_empty() && !frame.prepared.meshes[*mesh].triangles.is_empty()
            })
            .map(|(mesh, placed)| {
                Ok((
                    mesh,
                    self.device.buffer(wgpu::BufferUsages::VERTEX, placed)?,
                    placed.len() as u32,
                ))
            })
            .collect::<Result<_, RenderError>>()?;
        let mut passes = Passes {
            device,
            pipelines: &mut self.pipelines,
            fixtures: &self.fixtures,
            targets,
            uploaded,
            frame,
            instances,
        };

        let starts = |axis: usize| (0..frame.size[axis]).step_by(tile[axis] as usize);
        for origin in starts(1).flat_map(|y| starts(0).map(move |x| [x, y])) {
            queue.write_buffer(
                &self.fixtures.uniforms,
                0,
                bytemuck::bytes_of(&Uniforms::new(frame, origin, tile)),
            );
            let mut encoder = device.create_command_encoder(&Default::default());
            if origin == [0, 0] {
                passes.fog(&mut encoder);
                in_runs(&self.device, frame, &mut encoder, |encoder, run| {
                    passes.shadows(encoder, run)
                })?;
            }
            in_runs(&self.device, frame, &mut encoder, |encoder, run| passes.solids(encoder, run))?;
            passes.glow(&mut encoder);
            passes.finish(&mut encoder);
            queue.submit([encoder.finish()]);
            take(targets.picture.texture(), origin)?;
        }
        Ok(targets.picture.texture().clone())
    }
}

/// Records a pass for all cuboids, or on a software adapter for one run of them after the other.
fn in_runs(
    Device { device, queue }: &Device,
    frame: &Frame<'_>,
    encoder: &mut wgpu::CommandEncoder,
    mut pass: impl FnMut(&mut wgpu::CommandEncoder, Range<u32>),
) -> Result<(), RenderError> {
    let count = frame.scene.cuboids().len() as u32;
    let mut start = 0;
    while count - start > SOFTWARE_RUN && device.adapter_info().device_type == wgpu::DeviceType::Cpu
    {
        pass(encoder, start..start + SOFTWARE_RUN);
        queue.submit([std::mem::replace(
            encoder,
            device.create_command_encoder(&Default::default()),
        )
        .finish()]);
        device.poll(wgpu::PollType::wait_indefinitely()).map_err(failure)?;
        start += SOFTWARE_RUN;
    }
    pass(encoder, start..count);
    Ok(())
}

/// Copies a tile into the image, as far as it fits.
fn read_back(
    device: &Device,
    tile: &wgpu::Texture,
    [x, y]: [u32; 2],
    image: &mut Image,
) -> Result<(), RenderError> {
    let Device { device, queue } = device;
    let padded_row = (4 * tile.width()).next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
    let buffer = device.create_buffer(&wgpu::BufferDescriptor {
        label: Some("read-back"),
        size: u64::from(padded_row) * u64::from(tile.height()),
        usage: wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ,
        mapped_at_creation: false,
    });
    let layout =
        wgpu::TexelCopyBufferLayout { bytes_per_row: Some(padded_row), ..Default::default() };
    let mut encoder = device.create_command_encoder(&Default::default());
    encoder.copy_texture_to_buffer(
        tile.as_image_copy(),
        wgpu::TexelCopyBufferInfo { buffer: &buffer, layout },
        tile.size(),
    );
    queue.submit([encoder.finish()]);
    // If mapping fails, so does asking for the mapped range.
    buffer.map_async(wgpu::MapMode::Read, .., |_| {});
    device.poll(wgpu::PollType::wait_indefinitely()).map_err(failure)?;
    let bytes = buffer.get_mapped_range(..).map_err(failure)?;

    let (row, start, length) = (
        4 * image.width() as usize,
        4 * x as usize,
        4 * tile.width().min(image.width() - x) as usize,
    );
    for (to, from) in
        image.bytes_mut().chunks_mut(row).skip(y as usize).zip(bytes.chunks(padded_row as usize))
    {
        to[start..start + length].copy_from_slice(&from[..length]);
    }
    Ok(())
}

/// Runs `work`, and returns the errors that wgpu would otherwise turn into a panic.
fn caught<T>(
    device: &wgpu::Device,
    work: impl FnOnce() -> Result<T, RenderError>,
) -> Result<T, RenderError> {
    let filters = [
        wgpu::ErrorFilter::Validation,
        wgpu::ErrorFilter::OutOfMemory,
        wgpu::ErrorFilter::Internal,
    ];
    let scopes = filters.map(|filter| device.push_error_scope(filter));
    // When the device is lost, `Device::poll` panics whatever the scopes.
    let result =
        catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(failure("it was lost")));
    let errors: Vec<_> =
        scopes.into_iter().rev().filter_map(|scope| pollster::block_on(scope.pop())).collect();
    errors.first().map_or(result, |error| Err(failure(error)))
}

fn failure(error: impl std::fmt::Display) -> RenderError {
    RenderError::Gpu(error.to_string())
}
