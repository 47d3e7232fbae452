//! The passes of a frame: shadows and fog once, then solids, glow and the finish for each tile.

use std::ops::Range;

use wgpu::BindingResource::{Sampler, TextureView};
use wgpu::{CommandEncoder, LoadOp, RenderPass};

use super::pipelines::{Pipelines, Variant};
use super::targets::Targets;
use super::upload::{Device, Uploaded};
use crate::bake::{Program, Uniforms, square_indices};
use crate::frame::{Frame, SLABS};
use crate::prepare::PackedMesh;
use crate::{RenderError, Wrap};

/// What all frames of all scenes use.
#[derive(Debug)]
pub(super) struct Fixtures {
    pub uniforms: wgpu::Buffer,
    squares: wgpu::Buffer,
    comparing: wgpu::Sampler,
    smooth: wgpu::Sampler,
    /// For the textures of meshes, by how they wrap across and down.
    wrapping: [[wgpu::Sampler; 3]; 3],
}

impl Fixtures {
    pub fn new(device: &Device) -> Result<Self, RenderError> {
        const WRAPS: [Wrap; 3] = [Wrap::Repeat, Wrap::Clamp, Wrap::Mirror];
        let usage = wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST;
        Ok(Self {
            uniforms: device.buffer(usage, &[0_u8; size_of::<Uniforms>()])?,
            squares: device.buffer(wgpu::BufferUsages::INDEX, &square_indices())?,
            comparing: device.sampler([Wrap::Clamp; 2], Some(wgpu::CompareFunction::GreaterEqual)),
            smooth: device.sampler([Wrap::Clamp; 2], None),
            wrapping: WRAPS.map(|across| WRAPS.map(|down| device.sampler([across, down], None))),
        })
    }
}

pub(super) struct Passes<'a> {
    pub device: &'a wgpu::Device,
    pub pipelines: &'a mut Pipelines,
    pub fixtures: &'a Fixtures,
    pub targets: &'a Targets,
    pub uploaded: &'a Uploaded,
    pub frame: &'a Frame<'a>,
    /// For each mesh that shows: its index, its placed instances and their number.
    pub instances: Vec<(usize, wgpu::Buffer, u32)>,
}

impl Passes<'_> {
    /// Draws a run of the cuboids. The first run also clears the map and draws the meshes.
    pub fn shadows(&mut self, encoder: &mut CommandEncoder, cuboids: Range<u32>) {
        if self.frame.shadow.is_some() {
            let is_first = cuboids.start == 0;
            let pass =
                &mut begin(encoder, "shadows", None, Some(depth(&self.targets.shadow, is_first)));
            if is_first {
                self.meshes(pass, Program::for_shadow);
            }
            self.cuboids(pass, Program::CuboidShadow, cuboids);
        }
    }

    /// Marches the volumes into the slabs, and lays those over each other.
    pub fn fog(&mut self, encoder: &mut CommandEncoder) {
        if self.frame.fog.is_none() {
            return;
        }
        let (uploaded, fixtures) = (self.uploaded, self.fixtures);
        let mut pass = begin(encoder, "slabs", Some(cleared(&self.targets.slabs)), None);
        for (voxels, index) in uploaded.voxels.iter().zip(0..) {
            self.select(&mut pass, Program::Fog, false, Some((voxels, &fixtures.smooth)));
            let buffers = [&uploaded.fogs, &uploaded.emphasis.fogs];
            self.squares(&mut pass, &buffers, SLABS as u32, index..index + 1);
        }
        drop(pass);
        let pass = &mut begin(encoder, "veil", Some(cleared(&self.targets.fog)), None);
        self.select(pass, Program::Veil, false, None);
        self.squares(pass, &[], 1, 0..1);
    }

    /// Draws a run of the cuboids. The first run begins with the meshes, and the last ends with
    /// the sea and the lines.
    pub fn solids(&mut self, encoder: &mut CommandEncoder, cuboids: Range<u32>) {
        let (targets, emphasis) = (self.targets, &self.uploaded.emphasis);
        let (is_first, is_last) =
            (cuboids.start == 0, cuboids.end as usize == self.frame.scene.cuboids().len());
        let [r, g, b] = self.frame.scene.background.to_linear().map(f64::from);
        let mut color = cleared(targets.multisampled.as_ref().unwrap_or(&targets.solid));
        color.ops.load =
            if is_first { LoadOp::Clear(wgpu::Color { r, g, b, a: 1.0 }) } else { LoadOp::Load };
        color.resolve_target =
            (is_last && targets.multisampled.is_some()).then_some(&targets.solid);
        let pass =
            &mut begin(encoder, "solids", Some(color), Some(depth(&targets.depth, is_first)));
        if is_first {
            self.meshes(pass, Program::for_mesh);
        }
        self.cuboids(pass, Program::Cuboid, cuboids);
        if !is_last {
            return;
        }
        if self.frame.shot.water_level.is_some() {
            self.select(pass, Program::Sea, false, None);
            self.squares(pass, &[], 1, 0..1);
        }
        if emphasis.line_count > 0 {
            self.select(pass, Program::Line, false, None);
            self.squares(pass, &[&emphasis.lines], 1, 0..emphasis.line_count as u32);
        }
    }

    pub fn glow(&mut self, encoder: &mut CommandEncoder) {
        let count = self.frame.scene.sprites().len() as u32;
        if count > 0 {
            let pass = &mut begin(encoder, "glow", Some(cleared(&self.targets.glow)), None);
            self.select(pass, Program::Sprite, false, None);
            self.squares(
                pass,
                &[&self.uploaded.sprites, &self.uploaded.emphasis.sprites],
                1,
                0..count,
            );
        }
    }

    pub fn finish(&mut self, encoder: &mut CommandEncoder) {
        let pass = &mut begin(encoder, "finish", Some(cleared(&self.targets.picture)), None);
        self.select(pass, Program::Finish, false, None);
        self.squares(pass, &[], 1, 0..1);
    }

    fn meshes(&mut self, pass: &mut RenderPass<'_>, program: fn(&PackedMesh) -> Program) {
        for (index, instances, count) in self.instances.clone() {
            let (mesh, buffers) =
                (&self.frame.prepared.meshes[index], &self.uploaded.meshes[index]);
            let [across, down] =
                mesh.texture.as_ref().map(|texture| texture.wrap).unwrap_or_default();
            let sampler = &self.fixtures.wrapping[across as usize][down as usize];
            let texture = buffers.texture.as_ref().map(|view| (view, sampler));
            self.select(pass, program(mesh), !mesh.double_sided, texture);
            pass.set_vertex_buffer(0, buffers.vertices.slice(..));
            pass.set_vertex_buffer(1, instances.slice(..));
            pass.set_index_buffer(buffers.indices.slice(..), wgpu::IndexFormat::Uint32);
            pass.draw_indexed(0..3 * mesh.triangles.len() as u32, 0, 0..count);
        }
    }

    fn cuboids(&mut self, pass: &mut RenderPass<'_>, program: Program, run: Range<u32>) {
        if !run.is_empty() {
            self.select(pass, program, false, None);
            self.squares(pass, &[&self.uploaded.cuboids, &self.uploaded.emphasis.cuboids], 3, run);
        }
    }

    fn squares(
        &self,
        pass: &mut RenderPass<'_>,
        buffers: &[&wgpu::Buffer],
        each: u32,
        instances: Range<u32>,
    ) {
        for (buffer, slot) in buffers.iter().zip(0..) {
            pass.set_vertex_buffer(slot, buffer.slice(..));
        }
        pass.set_index_buffer(self.fixtures.squares.slice(..), wgpu::IndexFormat::Uint32);
        pass.draw_indexed(0..6 * each, 0, instances);
    }

    /// Sets a program's pipeline and binds what it reads, under the numbers that the shaders declare.
    fn select(
        &mut self,
        pass: &mut RenderPass<'_>,
        program: Program,
        culls: bool,
        texture: Option<(&wgpu::TextureView, &wgpu::Sampler)>,
    ) {
        let (fixtures, targets) = (self.fixtures, self.targets);
        let mut resources = vec![(0, fixtures.uniforms.as_entire_binding())];
        let shadow = [(1, TextureView(&targets.shadow)), (2, Sampler(&fixtures.comparing))];
        let smooth = (3, Sampler(&fixtures.smooth));
        match (program, texture) {
            (Program::Mesh | Program::Cuboid, _) => resources.extend(shadow),
            (Program::Textured | Program::Cutout | Program::Ground, Some((view, sampler))) => {
                resources.extend(shadow);
                resources.extend([(4, TextureView(view)), (5, Sampler(sampler))]);
            }
            (Program::CutoutShadow, Some((view, sampler))) => {
                resources.extend([(4, TextureView(view)), (5, Sampler(sampler))]);
            }
            (Program::Fog, Some((voxels, sampler))) => {
                resources.extend([(3, Sampler(sampler)), (6, TextureView(voxels))]);
            }
            (Program::Veil | Program::Sprite, _) => {
                resources.extend([smooth, (10, TextureView(&targets.slabs))]);
            }
            (Program::Finish, _) => {
                let layers =
                    [&targets.solid, &targets.fog, &targets.glow, &targets.slabs].map(TextureView);
                resources.extend((7..).zip(layers).chain([smooth]));
            }
            _ => {}
        }
        let samples = match program {
            Program::MeshShadow
            | Program::CutoutShadow
            | Program::CuboidShadow
            | Program::Fog
            | Program::Veil
            | Program::Sprite
            | Program::Finish => 1,
            _ => targets.sizes.samples,
        };
        let pipeline = self.pipelines.get(self.device, Variant { program, samples, culls });
        let entries: Vec<_> = resources
            .into_iter()
            .map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource })
            .collect();
        let layout = &pipeline.get_bind_group_layout(0);
        pass.set_pipeline(pipeline);
        pass.set_bind_group(
            0,
            &self.device.create_bind_group(&wgpu::BindGroupDescriptor {
                label: None,
                layout,
                entries: &entries,
            }),
            &[],
        );
    }
}

fn cleared(view: &wgpu::TextureView) -> wgpu::RenderPassColorAttachment<'_> {
    let ops = wgpu::Operations {
        load: LoadOp::Clear(wgpu::Color::TRANSPARENT),
        store: wgpu::StoreOp::Store,
    };
    wgpu::RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops }
}

fn depth(view: &wgpu::TextureView, clears: bool) -> wgpu::RenderPassDepthStencilAttachment<'_> {
    let load = if clears { LoadOp::Clear(0.0) } else { LoadOp::Load };
    let depth_ops = Some(wgpu::Operations { load, store: wgpu::StoreOp::Store });
    wgpu::RenderPassDepthStencilAttachment { view, depth_ops, stencil_ops: None }
}

fn begin<'a>(
    encoder: &'a mut CommandEncoder,
    label: &str,
    color: Option<wgpu::RenderPassColorAttachment<'_>>,
    depth_stencil_attachment: Option<wgpu::RenderPassDepthStencilAttachment<'_>>,
) -> RenderPass<'a> {
    let colors: Vec<_> = color.into_iter().map(Some).collect();
    encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        label: Some(label),
        color_attachments: &colors,
        depth_stencil_attachment,
        ..Default::default()
    })
}
