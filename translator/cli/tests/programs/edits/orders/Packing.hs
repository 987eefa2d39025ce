module Packing where

import Data.List (mapAccumL)
import Order

parcels :: Order -> Int
parcels (Bundle parts rest) = sum (map partParcels parts) + parcels rest
parcels (Choice usual others) = parcels usual + sum (map optionParcels others)
parcels _ = 1

partParcels :: (Int, Order) -> Int
partParcels (_, order) = 1 + parcels order

optionParcels :: (Bool, Order) -> Int
optionParcels (_, order) = parcels order

label :: String -> [Int] -> [Int] -> Int -> ([Int], Int)
label _ _ seen parcel = (parcel : seen, parcel + 100)

labelAll :: [Int] -> ([Int], [Int])
labelAll numbers = (manifest, labels)
  where
    (manifest, labels) = mapAccumL (label "fragile" manifest) [] numbers

cached :: ([Int], Order) -> [Int]
cached = fst

contents :: ([Int], Order) -> Order
contents = snd

invoice :: ([Int], Order) -> [Int]
invoice crate = lineItems crate where lineItems each = cached each
