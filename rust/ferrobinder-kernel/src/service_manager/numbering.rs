//! Which code each of the manager's methods has. Most releases have inserted some.

/// A method of `IServiceManager`, by its name in Android 16.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names are Android's")]
pub enum Method {
    GetService,
    GetService2,
    CheckService,
    /// Android 15 calls it `checkService`.
    CheckService2,
    AddService,
    ListServices,
    RegisterForNotifications,
    UnregisterForNotifications,
    IsDeclared,
    GetDeclaredInstances,
    UpdatableViaApex,
    GetUpdatableNames,
    GetConnectionInfo,
    RegisterClientCallback,
    TryUnregisterService,
    GetServiceDebugInfo,
}

/// The methods that one release has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[expect(missing_docs, reason = "the names are Android's")]
pub enum Numbering {
    Android11,
    Android12,
    Android13,
    /// Also the first builds of Android 15.
    Android14,
    Android15,
    Android16,
}

/// Every release has its methods in this order.
const METHODS: [(Method, Numbering); 16] = [
    (Method::GetService, Numbering::Android11),
    (Method::GetService2, Numbering::Android15),
    (Method::CheckService, Numbering::Android11),
    (Method::CheckService2, Numbering::Android15),
    (Method::AddService, Numbering::Android11),
    (Method::ListServices, Numbering::Android11),
    (Method::RegisterForNotifications, Numbering::Android11),
    (Method::UnregisterForNotifications, Numbering::Android11),
    (Method::IsDeclared, Numbering::Android11),
    (Method::GetDeclaredInstances, Numbering::Android12),
    (Method::UpdatableViaApex, Numbering::Android12),
    (Method::GetUpdatableNames, Numbering::Android14),
    (Method::GetConnectionInfo, Numbering::Android13),
    (Method::RegisterClientCallback, Numbering::Android11),
    (Method::TryUnregisterService, Numbering::Android11),
    (Method::GetServiceDebugInfo, Numbering::Android12),
];

impl Numbering {
    pub(super) const NEWEST_FIRST: [Self; 6] = [
        Self::Android16,
        Self::Android15,
        Self::Android14,
        Self::Android13,
        Self::Android12,
        Self::Android11,
    ];

    /// That of the last build with `api_level`. `None` where the manager is not AIDL.
    pub fn of(api_level: u32) -> Option<Self> {
        Some(match api_level {
            ..=29 => return None,
            30 => Self::Android11,
            31 | 32 => Self::Android12,
            33 => Self::Android13,
            34 => Self::Android14,
            35 => Self::Android15,
            36.. => Self::Android16,
        })
    }

    /// `None` if the release lacks the method.
    pub fn code(self, method: Method) -> Option<u32> {
        let (code, _) = self.methods().find(|&(_, known)| known == method)?;
        Some(code)
    }

    /// `None` if the release has no such code.
    pub fn method(self, code: u32) -> Option<Method> {
        let (_, method) = self.methods().find(|&(known, _)| known == code)?;
        Some(method)
    }

    pub(super) fn last_code(self) -> u32 {
        self.methods().count() as u32
    }

    fn methods(self) -> impl Iterator<Item = (u32, Method)> {
        // Android 15 replaced the plain look-up, and Android 16 put it back.
        let is_replaced = move |method| (self, method) == (Self::Android15, Method::CheckService);
        let present = (METHODS.into_iter())
            .filter(move |&(method, since)| since <= self && !is_replaced(method));
        (1..).zip(present.map(|(method, _)| method))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The numbers are the places in each release's `IServiceManager.aidl`.
    #[test]
    fn codes_are_those_of_each_release() {
        let methods = [
            Method::CheckService,
            Method::CheckService2,
            Method::AddService,
            Method::IsDeclared,
            Method::GetDeclaredInstances,
            Method::GetConnectionInfo,
            Method::RegisterClientCallback,
            Method::GetServiceDebugInfo,
        ];
        for (api_level, codes) in [
            (30, [2, 0, 3, 7, 0, 0, 8, 0]),
            (31, [2, 0, 3, 7, 8, 0, 10, 12]),
            (32, [2, 0, 3, 7, 8, 0, 10, 12]),
            (33, [2, 0, 3, 7, 8, 10, 11, 13]),
            (34, [2, 0, 3, 7, 8, 11, 12, 14]),
            (35, [0, 3, 4, 8, 9, 12, 13, 15]),
            (36, [3, 4, 5, 9, 10, 13, 14, 16]),
            (37, [3, 4, 5, 9, 10, 13, 14, 16]),
        ] {
            let numbering = Numbering::of(api_level).unwrap();
            let found = methods.map(|method| numbering.code(method).unwrap_or(0));
            assert_eq!(found, codes, "API {api_level}");
        }
    }
}
