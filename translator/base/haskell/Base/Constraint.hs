{-# LANGUAGE ConstraintKinds, FlexibleInstances, MultiParamTypeClasses, UndecidableInstances, UndecidableSuperClasses #-}

-- | How the translator passes a constraint that is a variable, or the application of a family.
module Base.Constraint (Holds, AlwaysHolds, BothHold) where

-- | Stands for any such constraint. Its proof is the proof of that constraint, cast.
class Holds

-- | The constraint @()@, and any that needs no proof at run time.
class AlwaysHolds

instance AlwaysHolds

-- | A tuple of constraints: the first, and the others.
class (first, others) => BothHold first others

instance (first, others) => BothHold first others
