{-# OPTIONS --safe #-}

-- The algebra of the reordering concatenation.
module Expressions.Merging where

open import Prelude
open import Expressions

private variable
  θ : Relation
  a : Nat
  u v w x m : Word
  A : Word → Set

only-right : Merge θ [] v v
only-right {v = []} = end
only-right {v = _ ∷ _} = right (λ ()) only-right

only-left : Merge θ u [] u
only-left {u = []} = end
only-left {u = _ ∷ _} = left only-left

is-right : Merge θ [] v w → v ≡ w
is-right end = refl
is-right (right _ p) = cong (_ ∷_) (is-right p)

is-left : Merge θ u [] w → u ≡ w
is-left end = refl
is-left (left p) = cong (_ ∷_) (is-left p)

from-left : Merge θ u v w → a ∈ u → a ∈ w
from-left (left p) here = here
from-left (left p) (there i) = there (from-left p i)
from-left (right _ p) i = there (from-left p i)

from-right : Merge θ u v w → a ∈ v → a ∈ w
from-right (left p) i = there (from-right p i)
from-right (right _ p) here = here
from-right (right _ p) (there i) = there (from-right p i)

merge-all : {P : Nat → Set} → Merge θ u v w → All P u → All P v → All P w
merge-all (left p) f g here = f here
merge-all (left p) f g (there i) = merge-all p (λ j → f (there j)) g i
merge-all (right _ p) f g here = g here
merge-all (right _ p) f g (there i) = merge-all p f (λ j → g (there j)) i

assoc-right : Merge θ u v m → Merge θ m x w → ∃ λ n → Merge θ v x n × Merge θ u n w
assoc-right end end = _ , end , end
assoc-right (left p) (left q) = let _ , r , s = assoc-right p q in _ , r , left s
assoc-right (right h p) (left q) = let _ , r , s = assoc-right p q in _ , left r , right h s
assoc-right p (right h q) =
  let _ , r , s = assoc-right p q
  in _ , right (λ i → h (from-right p i)) r , right (λ i → h (from-left p i)) s

assoc-left : Merge θ v x m → Merge θ u m w → ∃ λ n → Merge θ u v n × Merge θ n x w
assoc-left end end = _ , end , end
assoc-left p (left q) = let _ , r , s = assoc-left p q in _ , left r , left s
assoc-left (left p) (right h q) = let _ , r , s = assoc-left p q in _ , right h r , left s
assoc-left {θ = θ} (right {b} g p) (right h q) =
  let _ , r , s = assoc-left p q in _ , r , right (merge-all {P = λ a → So (θ a b)} r h g) s

-- A word that may overtake another may as well stand behind it.
turn : (∀ {a b} → a ∈ u → b ∈ v → So (θ b a)) → Merge θ u v w → Merge θ v u w
turn h end = end
turn h (left p) = right (h here) (turn (λ i → h (there i)) p)
turn h (right _ p) = left (turn (λ i j → h i (there j)) p)

once : A w → Star θ A w
once x = again x done only-left

star-append : Star θ A u → Star θ A v → Merge θ u v w → Star θ A w
star-append done t p = subst (Star _ _) (is-right p) t
star-append (again x s p) t q = let _ , r , m = assoc-right p q in again x (star-append s t r) m

star-bind : {B : Word → Set} → (∀ {u} → B u → Star θ A u) → Star θ B w → Star θ A w
star-bind f done = done
star-bind f (again x s p) = star-append (f x) (star-bind f s) p

product-map : {B C D : Word → Set} → (∀ {u} → A u → C u) → (∀ {v} → B v → D v) →
  Product θ A B w → Product θ C D w
product-map f g (join x y p) = join (f x) (g y) p
