module LonelySignature where

missing :: Int
