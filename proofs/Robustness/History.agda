{-# OPTIONS --safe #-}

open import Prelude
open import Robustness
import Robustness.Moves

-- A computation of the machine is an execution, and a cycle among its events is one of that.
module Robustness.History (p : Program) (fences : List Place) {final : Machine}
  (computation : Robustness.Moves.Computation p fences final) where

open import Robustness.Actions
open import Robustness.Buffers p fences computation
open import Robustness.Execution p fences using (Timeline; Execution)
open import Robustness.Lemmas
open import Robustness.Loads p fences computation
open Robustness.Moves p fences
open Computation computation
open Timeline timeline
open Event using (time; source)

private
  variable
    k t x : Nat
    e f : Event

  nothing-first : ¬ Accesses 0
  nothing-first (inl load) = case trans (sym idles) load of λ ()
  nothing-first (inr store) = case trans (sym idles) store of λ ()

  initial-arrival : ∀ k → arrivalBy k 0 ≡ 0
  initial-arrival zero = refl
  initial-arrival (suc k) with hasTime (committed k) 0 in test
  ... | false = initial-arrival k
  ... | true = let _ , is , zeroth = has-time (committed k) test in
    ⊥-elim (nothing-first (inr (subst Stores zeroth (fst (snd (issued-facts (commit-issued is)))))))

  admitted : ∀ {h u} → So (maybe true (_== u) h) → h ≡ just t → u ≡ t
  admitted ok refl = sym (==-sound _ _ ok)

  keeps : ∀ kind {u h} → So (lockPermits kind u h) → h ≡ just t → (u ≡ t → kind ≢ unlocking) →
    holderAfter kind u h ≡ just t
  keeps quiet _ held _ = held
  keeps loading _ held _ = held
  keeps storing _ held _ = held
  keeps locking () refl _
  keeps {t} unlocking {u} own refl stays =
    ⊥-elim (stays (sym (just-injective (=?-sound (just t) (just u) own))) refl)

execution : Execution
execution = record
  { timeline = timeline
  ; starts = λ t → cong control (trans (cong (λ m → coreOf m t) opens) (start-core t))
  ; rests = λ x t other → cong control (Move.others (move x) t other)
  ; advances = λ x → Move.advances (move x)
  ; arrives-later = arrives-later ; arrives-alone = arrives-alone
  ; arrives-in-order = arrives-in-order ; drains = drains
  ; reads = λ load → by-cases (sourced load)
      (λ (initial , same) → inl
        (trans (cong (arrivalBy end) (trans (loaded-origin load) initial))
          (initial-arrival end) , same))
      λ from → inr (_ , from)
  ; reads-newest = reads-newest
  ; acquires = λ {x} locks →
      trans (Move.holds (move x)) (cong (λ kind → holderAfter kind (actor x) (holderAt x)) locks)
  ; keeps = λ {x} held stays →
      trans (Move.holds (move x)) (keeps (kindAt x) (Move.permitted (move x)) held stays)
  ; unlock-waits = λ {x} → Move.unlock-waits (move x)
  ; load-admitted = λ {x} load → admitted
      (subst (λ kind → So (lockPermits kind (actor x) (holderAt x))) load (Move.permitted (move x)))
  ; arrival-admitted = λ store held →
      trans (arrival-actor store) (admitted (fst (snd (snd (commits (arrives store))))) held) }

private
  data Logged (k : Nat) : Event → Set where
    load : ∀ x → x < k → Loads x →
      Logged k (event x (actor x) false (address x) (loaded x) (source (seen x)))
    store : ∀ x → x < k → Stores x → Logged k (issued x)

  in-log : ∀ k → e ∈ Machine.events (frame k) → Logged k e
  in-log zero i = case subst (λ m → _ ∈ Machine.events m) opens i of λ ()
  in-log {e} (suc k) i = go (kindAt k) refl (subst (e ∈_) (Move.logs (move k)) i)
    where
    old : e ∈ Machine.events (frame k) → Logged (suc k) e
    old j = case in-log k j of λ
      { (load x early is) → load x (≤-step early) is ; (store x early is) →
        store x (≤-step early) is }

    go : ∀ kind → kindAt k ≡ kind → e ∈ logged kind (seen k) (issued k) (Machine.events (frame k)) →
      Logged (suc k) e
    go quiet _ = old
    go locking _ = old
    go unlocking _ = old
    go loading is here = subst (Logged (suc k)) (sym (seen-shape k)) (load k ≤-refl is)
    go loading _ (there j) = old j
    go storing is here = store k ≤-refl is
    go storing _ (there j) = old j

  record Describes (e : Event) : Set where
    field
      early : time e < end
      access : Accesses (time e)
      thread : Event.thread e ≡ actor (time e)
      place : Event.address e ≡ address (time e)
      origins : source e ≡ origin (time e)
      stores : So (Event.isStore e) → Stores (time e)
      loads : So (not (Event.isStore e)) → Loads (time e)

  describes : e ∈ Machine.events final → Describes e
  describes {e} i = go (in-log end (subst (λ m → e ∈ Machine.events m) (sym (ends ≤-refl)) i))
    where
    go : Logged end f → Describes f
    go (load x early is) = record
      { early = early ; access = inl is ; thread = refl ; place = refl
      ; origins = sym (loaded-origin is) ; stores = λ () ; loads = λ _ → is }
    go (store x early is) = record
      { early = early ; access = inr is ; thread = refl ; place = refl
      ; origins = sym (stored-origin is) ; stores = λ _ → is ; loads = λ () }

  rank-bound : ∀ done x → rank done x ≤ length done
  rank-bound [] _ = z≤n
  rank-bound (e ∷ done) x with time e == x
  ... | true = ≤-refl
  ... | false = ≤-step (rank-bound done x)

  arrival-bound : ∀ k x → 0 < k → arrivalBy k x < k
  arrival-bound (suc k) x _ = s≤s (go k (hasTime (committed k) x) (arrival-bound k x))
    where
    go : ∀ k c → (0 < k → arrivalBy k x < k) → (if c then k else arrivalBy k x) ≤ k
    go _ true _ = ≤-refl
    go zero false _ = z≤n
    go (suc _) false sooner = <⇒≤ (sooner (s≤s z≤n))

  -- Ranks and times of arrival put stores in the same order.
  rank-order : ∀ k x y → rank (memory k) x < rank (memory k) y → arrivalBy k x < arrivalBy k y
  rank-order zero x y sooner =
    case subst (λ done → rank done x < rank done y) memory-starts sooner of λ ()
  rank-order (suc k) x y sooner =
    go (committed k) refl (subst (λ done → rank done x < rank done y) (memory-after {k} refl) sooner)
    where
    go : ∀ c → committed k ≡ c →
      rank (maybe (memory k) (_∷ memory k) c) x < rank (maybe (memory k) (_∷ memory k) c) y →
      (if hasTime c x then k else arrivalBy k x) < (if hasTime c y then k else arrivalBy k y)
    go nothing _ sooner = rank-order k x y sooner
    go (just s) is sooner with time s == x | time s == y
    ... | true | true = ⊥-elim (<-irrefl sooner)
    ... | true | false = opposed sooner (≤-step (rank-bound (memory k) y))
    ... | false | true = arrival-bound k x (≤-<-chain z≤n (buffered-early (commit-member is)))
    ... | false | false = rank-order k x y sooner

  translate : Describes e → Describes f → Edge final e f → time e ⟶ time f
  translate one other (program-order same later) =
    program-order (trans (sym (Describes.thread one)) (trans same (Describes.thread other)) , later)
  translate {e} {f} one other (reads-from loads from) = by-cases (sourced is)
    (λ (initial , _) → ⊥-elim
      (nothing-first (subst Accesses (trans (sym same) initial) (Describes.access one))))
    (reads-from is ∘ subst (λ w → Source w (time f)) same)
    where
    is = Describes.loads other loads
    same = trans (sym (trans (Describes.origins other) (loaded-origin is))) from
  translate {e} {f} one other (overwritten stores same later) =
    overwritten (Describes.access one) is
      (trans (sym (Describes.place one)) (trans same (Describes.place other)))
      (rank-order end _ _ (ranks (Describes.origins one) (sym (stored-origin is))
        (sym (ends ≤-refl))))
    where
    is = Describes.stores other stores

    ranks : ∀ {x y m} → source e ≡ x → time f ≡ y → final ≡ m →
      rank (Machine.arrived m) x < rank (Machine.arrived m) y
    ranks refl refl refl = later

  chain : Describes e → Describes f → HappensBefore final e f → Chain end (time e) (time f)
  chain one other (edge link) = single (translate one other link)
  chain one other (via link i rest) = let next = describes i in
    longer (translate one next link) (Describes.early next) (Describes.access next)
      (chain next other rest)

cyclic : Any (λ e → HappensBefore final e e) (Machine.events final) → Cyclic
cyclic (e , i , cycle) = let it = describes i in
  end , time e , Describes.early it , Describes.access it , chain it it cycle
