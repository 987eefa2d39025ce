//! Language extensions, and sets of them.

use std::fmt;

macro_rules! extensions {
    ($($name:ident)*) => {
        /// A language extension, spelled as in a `LANGUAGE` pragma.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Extension { $($name),* }

        const NAMES: &[(&str, Extension)] = &[$((stringify!($name), Extension::$name)),*];
    };
}

extensions! {
    AllowAmbiguousTypes AlternativeLayoutRule AlternativeLayoutRuleTransitional ApplicativeDo Arrows
    AutoDeriveTypeable BangPatterns BinaryLiterals BlockArguments CApiFFI CPP CUSKs ConstrainedClassMethods
    ConstraintKinds DataKinds DatatypeContexts DefaultSignatures DeriveAnyClass DeriveDataTypeable
    DeriveFoldable DeriveFunctor DeriveGeneric DeriveLift DeriveTraversable DerivingStrategies DerivingVia
    DisambiguateRecordFields DoAndIfThenElse DuplicateRecordFields EmptyCase EmptyDataDecls EmptyDataDeriving
    ExistentialQuantification ExplicitForAll ExplicitNamespaces ExtendedDefaultRules FieldSelectors FlexibleContexts
    FlexibleInstances ForeignFunctionInterface FunctionalDependencies GADTSyntax GADTs GHCForeignImportPrim
    GeneralizedNewtypeDeriving HexFloatLiterals ImplicitParams ImplicitPrelude ImportQualifiedPost
    ImpredicativeTypes IncoherentInstances InstanceSigs InterruptibleFFI JavaScriptFFI KindSignatures LambdaCase
    LexicalNegation LiberalTypeSynonyms LinearTypes MagicHash MonadComprehensions MonadFailDesugaring MonoLocalBinds
    MonoPatBinds MonomorphismRestriction MultiParamTypeClasses MultiWayIf NPlusKPatterns NamedFieldPuns
    NamedWildCards NegativeLiterals NondecreasingIndentation NullaryTypeClasses NumDecimals NumericUnderscores
    OverlappingInstances OverloadedLabels OverloadedLists OverloadedStrings PackageImports
    ParallelArrays ParallelListComp PartialTypeSignatures PatternGuards PatternSynonyms PolyKinds PostfixOperators
    QualifiedDo QuantifiedConstraints QuasiQuotes RankNTypes RebindableSyntax RecordWildCards RecursiveDo
    RelaxedLayout RelaxedPolyRec RoleAnnotations ScopedTypeVariables StandaloneDeriving StandaloneKindSignatures
    StarIsType StaticPointers Strict StrictData TemplateHaskell TemplateHaskellQuotes TraditionalRecordSyntax
    TransformListComp TupleSections TypeApplications TypeFamilies TypeFamilyDependencies
    TypeInType TypeOperators TypeSynonymInstances UnboxedSums UnboxedTuples UndecidableInstances
    UndecidableSuperClasses UnicodeSyntax UnliftedFFITypes UnliftedNewtypes ViewPatterns
}

use Extension::*;

const ALIASES: &[(&str, Extension)] = &[
    ("DoRec", RecursiveDo),
    ("GeneralisedNewtypeDeriving", GeneralizedNewtypeDeriving),
    ("PatternSignatures", ScopedTypeVariables),
    ("PolymorphicComponents", RankNTypes),
    ("Rank2Types", RankNTypes),
    ("RecordPuns", NamedFieldPuns),
];

const EVERY_EDITION: &[Extension] =
    &[ImplicitPrelude, StarIsType, MonomorphismRestriction, TraditionalRecordSyntax, FieldSelectors];
const HASKELL_98: &[Extension] = &[CUSKs, NPlusKPatterns, NondecreasingIndentation, DatatypeContexts];
const HASKELL_2010: &[Extension] =
    &[EmptyDataDecls, ForeignFunctionInterface, PatternGuards, DoAndIfThenElse, RelaxedPolyRec];
#[rustfmt::skip]
const GHC_2021: &[Extension] = &[
    BangPatterns, BinaryLiterals, ConstrainedClassMethods, ConstraintKinds, DeriveDataTypeable, DeriveFoldable,
    DeriveFunctor, DeriveGeneric, DeriveLift, DeriveTraversable, EmptyCase, EmptyDataDeriving,
    ExistentialQuantification, FlexibleContexts, FlexibleInstances, GADTSyntax, GeneralizedNewtypeDeriving,
    HexFloatLiterals, ImportQualifiedPost, InstanceSigs, KindSignatures, MultiParamTypeClasses, NamedFieldPuns,
    NamedWildCards, NumericUnderscores, PolyKinds, PostfixOperators, RankNTypes, ScopedTypeVariables,
    StandaloneDeriving, StandaloneKindSignatures, TupleSections, TypeApplications, TypeOperators,
];

impl Extension {
    pub fn from_name(name: &str) -> Option<Self> {
        NAMES.iter().chain(ALIASES).find(|(known, _)| *known == name).map(|&(_, extension)| extension)
    }

    pub fn name(self) -> &'static str {
        NAMES[self as usize].0
    }

    pub fn all() -> impl Iterator<Item = Extension> {
        NAMES.iter().map(|&(_, extension)| extension)
    }

    fn implied(self) -> &'static [Extension] {
        match self {
            RankNTypes | QuantifiedConstraints | ScopedTypeVariables | LiberalTypeSynonyms => {
                &[ExplicitForAll]
            }
            ExistentialQuantification => &[ExplicitForAll],
            FlexibleInstances => &[TypeSynonymInstances],
            FunctionalDependencies => &[MultiParamTypeClasses],
            MultiParamTypeClasses => &[ConstrainedClassMethods],
            TypeFamilyDependencies => &[TypeFamilies],
            TypeOperators => &[ExplicitNamespaces],
            ImpredicativeTypes => &[RankNTypes],
            DeriveTraversable => &[DeriveFunctor, DeriveFoldable],
            DerivingVia => &[DerivingStrategies],
            GADTs => &[MonoLocalBinds, GADTSyntax],
            TypeFamilies => &[MonoLocalBinds, ExplicitNamespaces, KindSignatures],
            PolyKinds => &[KindSignatures],
            TypeInType => &[DataKinds, PolyKinds],
            AutoDeriveTypeable => &[DeriveDataTypeable],
            RecordWildCards | DuplicateRecordFields => &[DisambiguateRecordFields],
            MonadComprehensions => &[ParallelListComp],
            TemplateHaskell => &[TemplateHaskellQuotes],
            Strict => &[StrictData],
            _ => &[],
        }
    }
}

/// A set of extensions. The default is what GHC 9.0 assumes when no edition is named.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Extensions {
    on: Bits,
    /// Those that were switched on or off by name. An edition does not change them, whenever it is chosen.
    named: Bits,
}

type Bits = [u64; NAMES.len().div_ceil(64)];

impl Default for Extensions {
    fn default() -> Self {
        let mut set = Self::EMPTY;
        set.choose_edition(&[HASKELL_2010, &[CUSKs, NondecreasingIndentation]]);
        set
    }
}

impl Extensions {
    const EMPTY: Self = Self { on: [0; _], named: [0; _] };

    pub fn contains(&self, extension: Extension) -> bool {
        self.on[extension as usize / 64] >> (extension as usize % 64) & 1 == 1
    }

    /// Turns on an extension and those that it implies.
    pub fn insert(&mut self, extension: Extension) {
        self.set(extension, true);
        for &implied in extension.implied() {
            self.insert(implied);
        }
        if extension == RebindableSyntax {
            self.remove(ImplicitPrelude);
        }
    }

    pub fn remove(&mut self, extension: Extension) {
        self.set(extension, false);
    }

    fn set(&mut self, extension: Extension, is_on: bool) {
        let (word, bit) = (extension as usize / 64, extension as usize % 64);
        self.on[word] = self.on[word] & !(1 << bit) | u64::from(is_on) << bit;
        self.named[word] |= 1 << bit;
    }

    /// Applies one word of a `LANGUAGE` pragma (`GADTs`, `NoImplicitPrelude`, `Haskell2010`, `Safe`),
    /// and tells whether it is known.
    #[must_use]
    pub fn apply(&mut self, word: &str) -> bool {
        match word {
            "Safe" | "Trustworthy" | "Unsafe" => {}
            "Haskell98" => self.choose_edition(&[HASKELL_98]),
            "Haskell2010" => self.choose_edition(&[HASKELL_2010, &[CUSKs, DatatypeContexts]]),
            "GHC2021" => self.choose_edition(&[HASKELL_2010, GHC_2021]),
            _ => match (Extension::from_name(word), word.strip_prefix("No").and_then(Extension::from_name)) {
                (Some(extension), _) => self.insert(extension),
                (None, Some(extension)) => self.remove(extension),
                (None, None) => return false,
            },
        }
        true
    }

    pub fn iter(&self) -> impl Iterator<Item = Extension> {
        Extension::all().filter(|&extension| self.contains(extension))
    }

    fn choose_edition(&mut self, groups: &[&[Extension]]) {
        let mut edition = Self::EMPTY;
        groups
            .iter()
            .copied()
            .flatten()
            .chain(EVERY_EDITION)
            .for_each(|&extension| edition.insert(extension));
        self.on = std::array::from_fn(|word| {
            self.on[word] & self.named[word] | edition.on[word] & !self.named[word]
        });
    }
}

impl fmt::Debug for Extensions {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_set().entries(self.iter()).finish()
    }
}
