module Supplier where

newtype Origin = Country Int

newtype Permit = Permit Int

noArticles :: [Int]
noArticles = []

customsArticles :: Origin -> [Int]
customsArticles (Country code) = [code]

permitArticles :: Permit -> [Int]
permitArticles (Permit number) = [number]
