-- | Binary search trees.
module Tree where

import Debug.Trace (trace)

data Tree a
  = Leaf
  | Node (Tree a) a (Tree a)
  | -- | A label for debugging.
    Note String (Tree a)
  deriving (Eq, Ord, Show)

-- | Adds an element, unless it is there already.
insert :: Ord a => a -> Tree a -> Tree a
insert x Leaf = Node Leaf x Leaf
insert x t@(Node l y r)
  | x < y = Node (insert x l) y r
  | x > y = Node l y (insert x r)
  | otherwise = trace "duplicate" t
insert x (Note label t) = Note label (insert x t)

fromList :: Ord a => [a] -> Tree a
fromList = foldr insert Leaf

-- | The elements in ascending order.
elements :: Tree a -> [a]
elements tree = go tree []
  where
    go Leaf rest = rest
    go (Node l x r) rest = go l (x : go r rest)
    go (Note _ t) rest = go t rest

-- | A drawing for people to look at.
render :: Show a => Tree a -> String
render = unwords . map show . elements

-- | In ascending order, and without duplicates.
sortNumbers :: [Int] -> [Int]
sortNumbers numbers = elements (fromList numbers)
