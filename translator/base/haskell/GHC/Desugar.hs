{-# LANGUAGE ExistentialQuantification #-}

module GHC.Desugar ((>>>), AnnotationWrapper (..), toAnnotationWrapper) where

import Control.Arrow (Arrow)
import qualified Control.Category as Category
import Data.Data (Data)

(>>>) :: Arrow arrow => arrow a b -> arrow b c -> arrow a c
first >>> second = second Category.. first

data AnnotationWrapper = forall a. Data a => AnnotationWrapper a

toAnnotationWrapper :: Data a => a -> AnnotationWrapper
toAnnotationWrapper x = AnnotationWrapper x
