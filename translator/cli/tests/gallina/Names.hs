module Names where

import qualified Data.List as List
import Prelude hiding (map)

-- | These mean something else in Coq.
data Type = Type | Set | Prop Type | Z | S | Some Type | Eq
data Pair pair fun = Pair {left :: pair, right :: fun}
data Only = Only

fix, match, with, end, list, nil, größe :: Int
fix = 1
match = 2
with = 3
end = 4
list = 5
nil = 6
größe = 7

(<+>), op_zlzpzg__ :: Int -> Int -> Int
as <+> at = as + at
op_zlzpzg__ = (*)

map :: Type -> Int
map (Prop tt) = 1 + map tt
map (Some inl) = let cons = map inl; true = cons + 1 in let cons = true * 2 in cons
map _ = 0

result :: String
result = show (List.map (<+> 1) [fix, match, with, end, list, nil, größe], op_zlzpzg__ 2 3, map (Some (Prop S)), left (Pair 'a' Only))
