//! Notes the fields that each method uses, from which cohesion is measured.

use rustc_hash::FxHashSet;

use super::Sweep;
use crate::marks::{Mark, Role};
use crate::names;

#[derive(Default)]
pub(super) struct State<'a> {
    /// The locals so far, each with its method.
    locals: FxHashSet<(usize, &'a str)>,
    /// What the last method calls its object, where methods choose that.
    pub self_name: Option<&'a str>,
    /// The end of the last name, which gets only its first mark.
    seen_until: usize,
}

impl Sweep<'_> {
    pub(super) fn state(&mut self, mark: &Mark) -> Option<()> {
        if mark.place.start < self.state.seen_until {
            return None;
        }
        self.state.seen_until = mark.place.end;
        let (name, scope) = (self.text(&mark.text), self.scopes.last()?);
        let Some(place) = scope.function else {
            // The parameters of a method without a body are no fields.
            if mark.role == Role::StateDeclared && scope.role != Role::Method {
                self.class()?.field_names.push(name.into());
            }
            return None;
        };
        let method = self.file.outermost(self.scopes[place].index);
        let is_self = |receiver| names::is_self(receiver) || self.state.self_name == Some(receiver);
        match mark.role {
            Role::StateDeclared => _ = self.state.locals.insert((method, name)),
            Role::StateMember
                if mark.qualifier.as_ref().is_none_or(|at| is_self(self.text(at))) =>
            {
                self.file.functions[method].own_members.push(name.into());
            }
            Role::StateBare
                if scope.name_bytes != mark.text
                    && !self.state.locals.contains(&(method, name)) =>
            {
                self.file.functions[method].bare_names.push(name.into());
            }
            _ => {}
        }
        Some(())
    }
}
