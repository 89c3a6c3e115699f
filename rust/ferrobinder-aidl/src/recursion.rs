//! Which types contain which.

use std::collections::HashSet;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use crate::model::{DeclarationId, Kind, Model, Type};

/// A declaration, and a position among its fields.
pub(crate) type FieldId = (DeclarationId, usize);

/// A field that holds a parcelable or a union in place.
struct Containment {
    field: FieldId,
    inner: DeclarationId,
    nullable: bool,
}

/// The fields through which a type would contain itself. Rust boxes them, and they may be null.
pub(crate) fn boxed_fields(model: &Model) -> HashSet<FieldId> {
    let mut boxed = HashSet::new();
    let mut edges = Vec::new();
    for (id, declaration) in model.iter() {
        for (index, field) in declaration.fields().iter().enumerate() {
            let Some(inner) = held_in_place(model, &field.ty.ty) else {
                continue;
            };
            if field.ty.heap {
                boxed.insert((id, index));
            } else {
                edges.push(Containment {
                    field: (id, index),
                    inner,
                    nullable: field.ty.nullable,
                });
            }
        }
    }
    // A boxed field is also optional, so cycles are first cut where they are optional already.
    for nullable in [true, false] {
        let components = components(model, &edges);
        let is_cut = |edge: &mut Containment| {
            edge.nullable == nullable && components[edge.field.0.0] == components[edge.inner.0]
        };
        boxed.extend(edges.extract_if(.., is_cut).map(|edge| edge.field));
    }
    boxed
}

fn held_in_place(model: &Model, ty: &Type) -> Option<DeclarationId> {
    match ty {
        Type::FixedArray(element, _) => held_in_place(model, element),
        Type::Declared(id) if matches!(model[*id].kind, Kind::Parcelable(_) | Kind::Union(_)) => {
            Some(*id)
        }
        _ => None,
    }
}

/// For each declaration, a number that it shares with those in a cycle with it.
fn components(model: &Model, edges: &[Containment]) -> Vec<usize> {
    let graph = DiGraph::<(), (), usize>::from_edges(
        edges.iter().map(|edge| (edge.field.0.0, edge.inner.0)),
    );
    let mut components = vec![0; model.declarations.len()];
    for (number, members) in kosaraju_scc(&graph).iter().enumerate() {
        for member in members {
            components[member.index()] = number;
        }
    }
    components
}

/// For each declaration, those that have a field of its type, or of a collection of it.
pub(crate) fn containers(model: &Model) -> Vec<Vec<DeclarationId>> {
    let mut containers = vec![Vec::new(); model.declarations.len()];
    for (id, declaration) in model.iter() {
        for field in declaration.fields() {
            if let Type::Declared(inner) = *field.ty.ty.innermost() {
                containers[inner.0].push(id);
            }
        }
    }
    containers
}

pub(crate) fn reachable(
    start: impl Iterator<Item = DeclarationId>,
    edges: &[Vec<DeclarationId>],
) -> HashSet<DeclarationId> {
    let mut pending: Vec<_> = start.collect();
    let mut reached = HashSet::new();
    while let Some(id) = pending.pop() {
        if reached.insert(id) {
            pending.extend(&edges[id.0]);
        }
    }
    reached
}
