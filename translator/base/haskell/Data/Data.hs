-- | The class of generic traversals.
module Data.Data
  ( module Data.Typeable, Data (..), DataType, Constr, ConIndex, Fixity (..)
  , mkDataType, mkNoRepType, mkConstr, dataTypeName, dataTypeConstrs, indexConstr, maxConstrIndex, isAlgType, readConstr
  , constrType, constrFields, constrFixity, constrIndex, showConstr, fromConstr, fromConstrB, fromConstrM
  , DataRep (..), ConstrRep (..), dataTypeRep, constrRep, repConstr, isNorepType, tyconUQname, tyconModule
  , mkIntType, mkFloatType, mkCharType, mkIntegralConstr, mkRealConstr, mkCharConstr
  ) where

import Base.Data
import Data.Typeable
