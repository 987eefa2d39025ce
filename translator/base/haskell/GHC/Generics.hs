-- | The classes of generic programming, so that a module may derive them. They have no methods here.
module GHC.Generics (Generic, Generic1) where

class Generic a

class Generic1 f
