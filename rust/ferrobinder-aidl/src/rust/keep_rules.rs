//! Rules for R8 and ProGuard, which cannot see the classes that Rust names.

use std::collections::BTreeSet;

use super::Plan;
use crate::model::{DeclarationId, Kind};

impl Plan<'_> {
    /// Keeps each parcelable that Rust may ask Java to read, with its name and its `CREATOR`.
    pub(crate) fn keep_rules(&self) -> String {
        let classes: BTreeSet<_> = (self.model.iter())
            .filter(|&(id, _)| self.is_named_by_rust(id))
            .map(|(_, declaration)| declaration.java_class.as_str())
            .collect();
        let rule = |class| format!("-keep class {class} {{ public static ** CREATOR; }}\n");
        classes.into_iter().map(rule).collect()
    }

    fn is_named_by_rust(&self, id: DeclarationId) -> bool {
        match self.model[id].kind {
            Kind::Parcelable(_) | Kind::Union(_) => true,
            Kind::UnstructuredParcelable => {
                // Only the user's own type has no known traits.
                let is_mapped =
                    (self.unstructured.existing(id)).is_some_and(|it| it.traits.is_none());
                is_mapped || self.unstructured.is_opaque(id)
            }
            _ => false,
        }
    }
}
