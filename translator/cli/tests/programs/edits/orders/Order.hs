module Order where

import Supplier

data Order
  = Item Int
  | Imported Origin
  | Licensed Permit
  | Bundle [(Int, Order)] Order
  | Choice Order [(Bool, Order)]
  | Gift Missing Order

data Discounts = Discounts [Missing]

hasNoDiscount :: Discounts -> Bool
hasNoDiscount (Discounts codes) = null codes

articles :: Order -> [Int]
articles (Item article) = [article]
articles (Imported origin) = customsArticles origin
articles (Licensed permit) = permitArticles permit
articles (Gift _ order) = missing order
articles (Bundle parts rest) = concatMap articles (rest : map snd parts)
articles (Choice usual others) = concatMap articles (usual : map snd others)
