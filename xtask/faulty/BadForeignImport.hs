module BadForeignImport where

foreign import ccall "sin" sine :: Integer -> [Double]
